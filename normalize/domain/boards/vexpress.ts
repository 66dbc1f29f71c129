import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** Arm's Versatile Express development boards. */
export const vexpress: BoardFamily = {
  arches: ['aarch64', 'armv7l', 'armv6l'],
  machines: /^vexpress-/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'vexpress',
    isPredicted: true,
    virtioBus: 'mmio',
    ignoresPci: !target.isAtLeast('11.9.0'),
    usb: 'piix3-uhci',
    scsi: 'lsilogic',
    nic: 'lan9118',
  }),
}
