import type { BoardFamily } from './board.ts'
import { otherBoard } from './other.ts'

/** RISC-V's machine for virtual guests. */
export const riscvVirt: BoardFamily = {
  arches: ['riscv64', 'riscv32'],
  machines: /^virt($|-)/,
  describe: (target) => ({
    ...otherBoard(target),
    name: 'riscv-virt',
    isPredicted: true,
    controllers: [{ type: 'pci', model: 'pcie-root' }],
    adds: target.isAtLeast('11.9.0') ? [] : ['balloon'],
    virtioBus: 'pci-or-mmio',
    usb: target.isAtLeast('11.9.0') ? 'qemu-xhci' : 'piix3-uhci',
    scsi: target.isAtLeast('11.6.0') ? 'virtio-scsi' : 'lsilogic',
    nic: 'virtio',
    video: 'virtio',
    serial: 'system-serial',
    systemSerial: '16550a',
  }),
}
