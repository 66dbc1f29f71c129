import type { BoardFamily } from './board.ts'
import { embeddedBoard } from './embedded.ts'

/** Arm's Versatile Express development boards. */
export const vexpress: BoardFamily = {
  arches: ['aarch64', 'armv7l', 'armv6l'],
  machines: /^vexpress-/,
  describe: (target) => ({ ...embeddedBoard(target), name: 'vexpress', virtioBus: 'mmio' }),
}
