import { onRootBus } from '../buses/pci/topology.ts'
import type { BoardFamily, Chipset } from './board.ts'
import { otherBoard } from './other.ts'

const chipset: Chipset = {
  hidden: [onRootBus(1, 0), onRootBus(1, 3)],
  addressOf: (controller) =>
    controller.is('type', 'ide')
      ? onRootBus(1, 1)
      : controller.is('model', 'piix3-uhci')
        ? onRootBus(1, 2)
        : undefined,
  videoSlot: 2,
}

/** The older PC, with plain PCI and IDE. */
export const i440fx: BoardFamily = {
  arches: ['x86_64', 'i686'],
  machines: /^($|pc$|pc-[01]\.|pc-i440fx-|rhel)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'i440fx',
    isPredicted: true,
    controllers: [{ type: 'usb' }, { type: 'pci', model: 'pci-root' }],
    adds: ['ps2', 'balloon'],
    chipset,
    hasIde: true,
  }),
}
