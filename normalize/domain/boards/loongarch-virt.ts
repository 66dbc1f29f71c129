import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** LoongArch's machine for virtual guests. None of the tested hosts runs it, so its addresses are not predicted. */
export const loongarchVirt: BoardFamily = {
  arches: ['loongarch64'],
  machines: /^($|virt$|virt-)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'loongarch-virt',
    controllers: [{ type: 'pci', model: 'pcie-root' }],
    adds: ['balloon'],
    scsi: 'virtio-scsi',
    nic: 'virtio',
    video: 'virtio',
    serial: 'system-serial',
    systemSerial: '16550a',
  }),
}
