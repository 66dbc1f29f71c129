import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** A PC with only an ISA bus. */
export const isapc: BoardFamily = {
  arches: ['x86_64', 'i686'],
  machines: /^isapc$/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'isapc',
    isPredicted: true,
    adds: target.isAtLeast('11.4.0') ? ['ps2'] : ['ps2', 'balloon'],
  }),
}
