import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** Arm's machine for virtual guests. */
export const armVirt: BoardFamily = {
  arches: ['aarch64', 'armv7l', 'armv6l'],
  machines: /^($|virt$|virt-)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'arm-virt',
    isPredicted: true,
    controllers:
      target.arch === 'armv6l' && !target.isAtLeast('10.1.0') ? [] : [{ type: 'pci', model: 'pcie-root' }],
    virtioBus: 'pci-or-mmio',
    usb: target.arch === 'aarch64' || target.isAtLeast('11.9.0') ? 'qemu-xhci' : 'piix3-uhci',
    scsi: target.isAtLeast('11.6.0') ? 'virtio-scsi' : 'lsilogic',
    nic: 'virtio',
    video: 'virtio',
    serial: 'system-serial',
    systemSerial: 'pl011',
    panic: target.isAtLeast('9.1.0') ? 'pvpanic' : 'isa',
  }),
}
