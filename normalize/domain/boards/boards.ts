import type { Board, BoardName } from './board.ts'

const boards: readonly { name: BoardName; arch: RegExp; machine: RegExp }[] = [
  { name: 'q35', arch: /^(x86_64|i686)$/, machine: /^(q35$|pc-q35-)/ },
  { name: 'i440fx', arch: /^(x86_64|i686)$/, machine: /^($|pc$|pc-[01]\.|pc-i440fx-|rhel)/ },
  { name: 'microvm', arch: /^(x86_64|i686)$/, machine: /^microvm$/ },
  { name: 'arm-virt', arch: /^(aarch64|armv[67]l)$/, machine: /^($|virt$|virt-)/ },
  { name: 'riscv-virt', arch: /^riscv/, machine: /^virt($|-)/ },
  { name: 'loongarch-virt', arch: /^loongarch64$/, machine: /^($|virt$|virt-)/ },
  { name: 'pseries', arch: /^ppc64/, machine: /^($|pseries$|pseries-)/ },
  { name: 's390-ccw', arch: /^s390/, machine: /^($|s390-ccw)/ },
]

export function boardFor({ arch, machine = '' }: { arch: string; machine: string | undefined }): Board {
  const name = boards.find((known) => known.arch.test(arch) && known.machine.test(machine))?.name ?? 'other'
  const isPredicted = ['q35', 'i440fx', 'arm-virt'].includes(name)
  const video = /virt$|ccw$/.test(name) ? 'virtio' : arch.startsWith('ppc64') ? 'vga' : 'cirrus'
  return { name, video, memoryAlignment: name === 'pseries' ? 262_144 : 1024, isPredicted }
}
