import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** A PC without PCI. Older releases give it PCI devices all the same, unless the guest turns them off. */
export const microvm: BoardFamily = {
  arches: ['x86_64', 'i686'],
  machines: /^microvm$/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'microvm',
    isPredicted: true,
    controllers: target.isAtLeast('11.4.0') ? [] : [{ type: 'usb' }],
    adds: target.isAtLeast('11.4.0') ? [] : target.isAtLeast('10.7.0') ? ['balloon'] : ['ps2', 'balloon'],
  }),
}
