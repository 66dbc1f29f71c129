import { expect, it } from 'vitest'
import { normalize } from '../../index.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'

// Each expected list is what that real release printed.

const valuesOf = (element, ...names) =>
  names.flatMap((name) => element?.attributes.find((one) => one.name === name)?.value ?? [])
const inner = (element, name) => childElements(element).find((child) => child.name === name)

/** Each device as its name, type, model and address. */
function devicesOn(board, devices, libvirt) {
  const [arch, machine] = board.split('/')
  const guest = `<domain type='qemu'><name>a</name><memory unit='MiB'>256</memory>
    <os><type arch='${arch}' machine='${machine}'>hvm</type></os><devices>${devices}</devices></domain>`
  return childElements(inner(parseXml(normalize(guest, { libvirt }).xml).root, 'devices'))
    .filter(({ name }) => !['audio', 'console', 'graphics'].includes(name))
    .map((device) =>
      [
        device.name,
        ...valuesOf(device, 'type', 'model'),
        ...valuesOf(inner(device, 'target'), 'type'),
        ...valuesOf(inner(device, 'address'), 'bus', 'slot', 'port', 'devno', 'reg'),
      ].join(' '),
    )
}

const SERIAL = "<serial type='pty'><target type='isa-serial'/></serial>"
const CHANNEL = "<channel type='pty'><target type='virtio' name='a'/></channel>"
const SCSI = "<disk><source file='/a'/><target dev='sda' bus='scsi'/></disk>"
const TABLET = "<input type='tablet' bus='usb'/><graphics type='vnc'/>"

it.each([
  [
    'ppc64le/pseries',
    SCSI + SERIAL + TABLET,
    '12.8.0',
    [
      'disk file 0',
      'controller usb qemu-xhci 0x00 0x01',
      'controller pci pci-root',
      'controller scsi ibmvscsi 0x00002000',
      'serial pty spapr-vio-serial 0x30000000',
      'input tablet 0 1',
      'input keyboard 0 2',
      'video 0x00 0x03',
      'memballoon virtio 0x00 0x02',
      'panic pseries',
    ],
  ],
  [
    's390x/s390-ccw-virtio',
    SCSI + SERIAL + CHANNEL,
    '12.8.0',
    [
      'disk file 0',
      'controller pci pci-root',
      'controller scsi virtio-scsi 0x0000',
      'controller virtio-serial 0x0001',
      'serial pty sclp-serial',
      'channel pty virtio 0 1',
      'memballoon virtio 0x0002',
      'panic s390',
    ],
  ],
  [
    'riscv64/virt',
    SCSI + SERIAL,
    '12.8.0',
    [
      'disk file 0',
      'controller pci pcie-root',
      'controller pci pcie-root-port 0x00 0x01',
      'controller pci pcie-root-port 0x00 0x01',
      'controller scsi virtio-scsi 0x01 0x00',
      'serial pty system-serial',
    ],
  ],
  [
    'riscv64/virt',
    SCSI,
    '9.0.0',
    [
      'disk file 0',
      'controller pci pcie-root',
      'controller scsi lsilogic 0x02 0x01',
      'controller pci pcie-root-port 0x00 0x01',
      'controller pci pcie-to-pci-bridge 0x01 0x00',
      'controller pci pcie-root-port 0x00 0x01',
      'controller pci pcie-root-port 0x00 0x01',
      'memballoon virtio 0x03 0x00',
    ],
  ],
  [
    'aarch64/virt',
    SERIAL + CHANNEL,
    '9.0.0',
    [
      'controller pci pcie-root',
      'controller virtio-serial 0x01 0x00',
      'controller pci pcie-root-port 0x00 0x01',
      'controller pci pcie-root-port 0x00 0x01',
      'serial pty system-serial',
      'channel pty virtio 0 1',
    ],
  ],
  [
    'aarch64/virt',
    CHANNEL,
    '11.3.0',
    [
      'controller pci pcie-root',
      'controller pci pcie-root-port 0x00 0x01',
      'controller pci pcie-root-port 0x00 0x01',
      'controller virtio-serial 0x01 0x00',
      'channel pty virtio 0 1',
    ],
  ],
  ['x86_64/microvm', SERIAL, '12.8.0', ['serial pty isa-serial']],
  [
    'x86_64/q35',
    TABLET,
    '7.0.0',
    [
      'controller usb qemu-xhci 0x01 0x00',
      'controller sata 0x00 0x1f',
      'controller pci pcie-root',
      'controller pci pcie-root-port 0x00 0x02',
      'controller pci pcie-root-port 0x00 0x02',
      'controller pci pcie-root-port 0x00 0x02',
      'input tablet 0 1',
      'input mouse',
      'input keyboard',
      'video 0x00 0x01',
      'memballoon virtio 0x02 0x00',
    ],
  ],
])('furnishes %s with %s under %s', (board, devices, libvirt, expected) => {
  expect(devicesOn(board, devices, libvirt)).toEqual(expected)
})

it('adds nothing that depends on the buses of an unknown board, and says so', () => {
  const guest = `<domain type='qemu'><name>a</name><memory>262144</memory>
    <os><type arch='sparc64' machine='sun4u'>hvm</type></os><devices>${CHANNEL}</devices></domain>`
  const { xml, diagnostics } = normalize(guest)
  expect(xml).not.toContain("<address type='pci'")
  expect(diagnostics.map(({ code }) => code)).toEqual(['addresses-not-predicted'])
})

it('refuses to turn USB off where libvirt adds a card reader on it', () => {
  const devices = "<controller type='usb' model='none'/><smartcard mode='host'/>"
  expect(() => devicesOn('x86_64/pc', devices, '11.3.0')).toThrow('turns USB off')
})
