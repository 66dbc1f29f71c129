import type { Board, BoardFamily, BoardTarget } from './board.ts'
import { otherBoard } from './other.ts'

export function embeddedBoard(target: BoardTarget): Board {
  const isRecent = target.isAtLeast('11.9.0')
  return {
    ...otherBoard(target),
    name: 'embedded',
    isPredicted: true,
    adds: target.arch.startsWith('riscv') && !isRecent ? ['balloon'] : [],
    ignoresPci: !isRecent,
    usb: isRecent || target.arch === 'aarch64' ? 'qemu-xhci' : 'piix3-uhci',
    scsi: 'lsilogic',
    nic: target.arch.startsWith('riscv') ? 'rtl8139' : 'lan9118',
  }
}

/** The Arm and RISC-V boards that have no file of their own. libvirt takes them to have no PCI. */
export const embedded: BoardFamily = {
  arches: ['aarch64', 'armv7l', 'armv6l', 'riscv64', 'riscv32'],
  machines: /./,
  describe: embeddedBoard,
}
