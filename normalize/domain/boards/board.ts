import type { NewValues, ValueAlong } from '../../places.ts'
import type { Arch, Target } from '../../target.ts'
import type { PciAddress } from '../buses/pci/topology.ts'
import type { DeviceView } from '../guest.ts'

type Value<Path extends string> = ValueAlong<'domain/devices', Path>

/** What the PC chipsets have in fixed or customary slots of the root bus. */
export interface Chipset {
  /** The PCI functions that the chipset uses, and that have no element in the XML. */
  readonly hidden: readonly PciAddress[]
  /** The fixed address of a controller that is part of the chipset. */
  addressOf(controller: DeviceView<'controller'>): PciAddress | undefined
  /** The slots that a device has on the real board, and gets if one is free. */
  customarySlotsOf?(device: DeviceView<'controller' | 'sound'>): readonly number[]
  readonly videoSlot: number
}

/** A family of QEMU machine types, as one libvirt release sees it. What is absent here, the board does not have. */
export interface Board {
  readonly name: BoardName
  /** Whether we know its buses well enough to predict addresses, and the controllers that they need. */
  readonly isPredicted: boolean
  /** In KiB. Starting a guest rounds its memory, NUMA cells and DIMMs up to this. */
  readonly memoryAlignment: number

  /** The controllers that libvirt adds to every guest, in order. Each has index 0. */
  readonly controllers: readonly NewValues<'domain/devices/controller'>[]
  /** The other devices that libvirt adds. `usb-input` is added only to a guest with a display. */
  readonly adds: readonly ('balloon' | 'panic' | 'ps2' | 'usb-input' | 'itco')[]
  readonly chipset?: Chipset
  /** The bus for virtio devices without an address. 'pci-or-mmio' is PCI, unless another device is memory-mapped. */
  readonly virtioBus: 'pci' | 'pci-or-mmio' | 'mmio' | 'ccw'
  /** It has no PCI bus, and libvirt leaves PCI devices without an address rather than refuse them. */
  readonly ignoresPci?: boolean
  /** Where other boards get a PCI bridge, this one gets another root bus. */
  readonly hasSeveralRoots?: boolean
  /** Its PCI devices have an s390 address as well. */
  readonly hasZpci?: boolean
  /** It has the virtual I/O bus of POWER. */
  readonly hasVio?: boolean
  readonly hasIde?: boolean

  // The default models, for a device that does not name one.
  readonly usb?: Value<'controller/@model'>
  readonly scsi?: Value<'controller/@model'>
  readonly nic?: string
  readonly video: Value<'video/model/@type'>
  readonly serial?: Value<'serial/target/@type'>
  /** The chip of a serial port of type 'system-serial'. */
  readonly systemSerial?: Value<'serial/target/model/@name'>
  readonly panic?: Value<'panic/@model'>
  readonly tpm: Value<'tpm/@model'>
}

/** What a board may depend on. */
export type BoardTarget = Pick<Target, 'arch' | 'isX86' | 'machine' | 'release' | 'isAtLeast'>

export interface BoardFamily {
  readonly arches: readonly Arch[]
  /** The family's machine types. It also matches '' if a guest without a machine type gets this family. */
  readonly machines: RegExp
  describe(target: BoardTarget): Board
}

export const boardNames = [
  'i440fx',
  'q35',
  'microvm',
  'isapc',
  'arm-virt',
  'versatile',
  'vexpress',
  'riscv-virt',
  'loongarch-virt',
  'pseries',
  'powerpc',
  's390-ccw',
  'embedded',
  'other',
] as const

export type BoardName = (typeof boardNames)[number]
