import { onRootBus } from '../buses/pci/topology.ts'
import type { BoardFamily, Chipset } from './board.ts'
import { otherBoard } from './other.ts'

const chipset: Chipset = {
  hidden: [onRootBus(0x1f, 0), onRootBus(0x1f, 3)],
  addressOf: (controller) => (controller.is('type', 'sata') ? onRootBus(0x1f, 2) : undefined),
  customarySlotsOf: (device) => {
    if (device.is('model', 'ich9-uhci1')) return [0x1d, 0x1a]
    if (device.is('model', 'dmi-to-pci-bridge')) return [0x1e]
    return device.is('model', 'ich9') ? [0x1b] : []
  },
  videoSlot: 1,
}

/** The newer PC, with PCI Express and SATA. */
export const q35: BoardFamily = {
  arches: ['x86_64', 'i686'],
  machines: /^(q35$|pc-q35-)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'q35',
    isPredicted: true,
    controllers: [{ type: 'usb', model: 'qemu-xhci' }, { type: 'sata' }, { type: 'pci', model: 'pcie-root' }],
    adds: target.isAtLeast('9.1.0') ? ['ps2', 'balloon', 'itco'] : ['ps2', 'balloon'],
    chipset,
  }),
}
