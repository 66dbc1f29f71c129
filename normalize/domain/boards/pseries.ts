import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** A logical partition of IBM POWER. */
export const pseries: BoardFamily = {
  arches: ['ppc64', 'ppc64le'],
  machines: /^($|pseries$|pseries-)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'pseries',
    isPredicted: true,
    controllers: [{ type: 'usb' }, { type: 'pci', model: 'pci-root' }],
    adds: ['balloon', 'usb-input', 'panic'],
    hasSeveralRoots: true,
    hasVio: true,
    usb: 'qemu-xhci',
    scsi: 'ibmvscsi',
    nic: 'rtl8139',
    serial: 'spapr-vio-serial',
    panic: 'pseries',
    tpm: 'tpm-spapr',
  }),
}
