/** A family of QEMU machine types, whatever their version. */
export interface Board {
  readonly name: BoardName
  /** The model of a video card that names none. */
  readonly video: 'cirrus' | 'vga' | 'virtio'
  /** In KiB. Starting a guest rounds its memory, NUMA cells and DIMMs up to this. */
  readonly memoryAlignment: number
  /** Whether we predict the addresses of its devices, and the controllers that they need. */
  readonly isPredicted: boolean
}

export const boardNames = [
  'i440fx',
  'q35',
  'microvm',
  'arm-virt',
  'riscv-virt',
  'loongarch-virt',
  'pseries',
  's390-ccw',
  'other',
] as const

export type BoardName = (typeof boardNames)[number]
