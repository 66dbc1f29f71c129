import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** IBM Z, whose virtio devices sit on channels. */
export const s390Ccw: BoardFamily = {
  arches: ['s390x', 's390'],
  machines: /^($|s390-ccw)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 's390-ccw',
    isPredicted: true,
    controllers: [{ type: 'pci', model: 'pci-root' }],
    adds: ['balloon', 'panic'],
    virtioBus: 'ccw',
    hasZpci: true,
    usb: 'none',
    scsi: 'virtio-scsi',
    nic: 'virtio',
    video: 'virtio',
    serial: 'sclp-serial',
    panic: 's390',
  }),
}
