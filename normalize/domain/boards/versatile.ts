import type { Board, BoardFamily, BoardTarget } from './board.ts'
import { otherBoard } from './other.ts'

function controllersOf(target: BoardTarget): Board['controllers'] {
  const root = { type: 'pci', model: 'pci-root' } as const
  if (target.isAtLeast('10.1.0'))
    return [{ type: 'usb', model: target.isAtLeast('11.9.0') ? 'qemu-xhci' : 'pci-ohci' }, root]
  return target.arch === 'armv6l' ? [root] : []
}

/** Arm's Versatile PB development board. */
export const versatile: BoardFamily = {
  arches: ['aarch64', 'armv7l', 'armv6l'],
  machines: /^versatilepb$/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'versatile',
    isPredicted: true,
    controllers: controllersOf(target),
    usb: target.isAtLeast('11.9.0') ? 'qemu-xhci' : 'piix3-uhci',
    scsi: 'lsilogic',
    // libvirt misspells the smc91c111.
    nic: 'scm91c111',
  }),
}
