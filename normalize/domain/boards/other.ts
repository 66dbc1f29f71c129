import type { Board, BoardTarget } from './board.ts'

/** The defaults for any machine type of an architecture. Each board starts from these. */
export function otherBoard(target: BoardTarget): Board {
  const { isX86, arch } = target
  return {
    name: 'other',
    isPredicted: false,
    memoryAlignment: arch.startsWith('ppc64') ? 256 * 1024 : 1024,
    controllers: [],
    adds: isX86 ? ['ps2'] : [],
    virtioBus: 'pci',
    usb: isX86 ? 'piix3-uhci' : undefined,
    scsi: isX86 ? 'lsilogic' : undefined,
    nic: isX86 ? 'rtl8139' : undefined,
    video: arch.startsWith('ppc64') ? 'vga' : 'cirrus',
    serial: isX86 ? 'isa-serial' : undefined,
    panic: isX86 || !target.isAtLeast('10.8.0') ? 'isa' : undefined,
    tpm: arch.startsWith('ppc64') && target.isAtLeast('7.1.0') ? 'tpm-spapr' : 'tpm-tis',
  }
}
