import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** The emulated PowerPC machines that have plain PCI: Macs, PowerNV and embedded boards. */
export const powerpc: BoardFamily = {
  arches: ['ppc', 'ppc64', 'ppc64le'],
  machines: /^(g3beige|mac99|powernv|ppce500|bamboo|mpc8544ds|40p|sam460ex|pegasos)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'powerpc',
    isPredicted: true,
    controllers: [{ type: 'usb' }, { type: 'pci', model: 'pci-root' }],
    adds: target.arch === 'ppc' ? ['balloon'] : ['balloon', 'usb-input'],
    hasIde: target.machine === 'g3beige',
    usb: target.arch !== 'ppc' ? 'qemu-xhci' : target.isAtLeast('11.9.0') ? 'pci-ohci' : 'piix3-uhci',
    scsi: 'lsilogic',
    nic: 'rtl8139',
  }),
}
