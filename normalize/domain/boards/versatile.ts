import type { Board, BoardFamily, BoardTarget } from './board.ts'
import { embeddedBoard } from './embedded.ts'

function hasPci(target: BoardTarget): boolean {
  if (target.machine === 'versatilepb') return target.arch === 'armv6l' || target.isAtLeast('10.1.0')
  return /^realview-eb/.test(target.machine ?? '') && target.isAtLeast('11.9.0')
}

function controllersOf(target: BoardTarget): Board['controllers'] {
  const usb = { type: 'usb', model: target.isAtLeast('11.9.0') ? 'qemu-xhci' : 'pci-ohci' } as const
  return [
    ...(target.isAtLeast('10.1.0') && (hasPci(target) || !target.isAtLeast('11.9.0')) ? [usb] : []),
    ...(hasPci(target) ? [{ type: 'pci', model: 'pci-root' } as const] : []),
  ]
}

/** Arm's Versatile PB and RealView development boards. */
export const versatile: BoardFamily = {
  arches: ['aarch64', 'armv7l', 'armv6l'],
  machines: /^(versatilepb$|realview)/,
  describe(target: BoardTarget): Board {
    const board = embeddedBoard(target)
    const isVersatile = target.machine === 'versatilepb'
    return {
      ...board,
      name: 'versatile',
      controllers: controllersOf(target),
      ignoresPci: board.ignoresPci && !isVersatile,
      // libvirt misspells the smc91c111.
      nic: isVersatile ? 'scm91c111' : board.nic,
    }
  },
}
