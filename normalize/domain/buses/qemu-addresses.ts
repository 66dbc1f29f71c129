import { predicate, refuseWhen, unsupported, where } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { nodeAt, nodesAt, numberAt } from '../../paths.ts'
import { type DeviceName, devicesOf, isOn } from '../guest.ts'
import { assignPciAddresses } from './pci/assign.ts'
import { assignUsbPorts } from './usb.ts'
import { assignVirtioPorts } from './virtio-serial.ts'

const VIRTIO_DEVICES = Object.entries({
  disk: 'target/@bus=virtio',
  interface: 'model/@type=virtio*',
  controller: '@type=virtio-serial|scsi',
  hostdev: '@type=scsi_host',
  memballoon: '@model=virtio*',
  rng: '.',
  filesystem: '.',
  vsock: '.',
  crypto: '.',
  input: '@bus=virtio',
  video: 'model/@type=virtio',
  sound: '@model=virtio',
}).map(([name, test]) => ({ name, fits: predicate(test) }))

/** Once one device is memory-mapped, the other virtio devices follow it. */
const followMmio: Rule = (domain) => {
  if (!nodesAt(domain, 'devices/*/address').some((address) => address.is('type', 'virtio-mmio'))) return
  for (const device of VIRTIO_DEVICES.flatMap(({ name, fits }) =>
    devicesOf(domain, name as DeviceName).filter(fits),
  )) {
    if (!device.child('address')) device.add('address', { type: 'virtio-mmio' })
  }
}

const assignMemorySlots: Rule = (domain, context) => {
  const modules = devicesOf(domain, 'memory').filter((device) => device.is('model', 'dimm', 'nvdimm'))
  const taken = new Set(modules.map((module) => numberAt(module, 'address/@slot')))
  const slots = numberAt(domain, 'maxMemory/@slots')
  let slot = 0
  for (const module of modules) {
    while (taken.has(slot)) slot++
    if (!module.child('address')) module.add('address', { type: 'dimm', slot: slot++ })
    if (slots !== undefined && (numberAt(module, 'address/@slot') ?? 0) >= slots) {
      context.legacyRefuse('no-free-address', `<maxMemory> gives the guest only ${slots} slots`, module)
    }
  }
}

const checkAddressKinds: Rule = each(
  'devices/*',
  refuseWhen(
    'invalid-address',
    'address/@type=ccw or address/zpci/@uid or address/zpci/@fid',
    'only an s390 guest has such addresses',
  ),
  unsupported('address/@type!=|pci and acpi/@index!=|0', 'only a PCI device has an ACPI index'),
)

const isPredicted = isOn('i440fx', 'q35', 'arm-virt')

export const assignQemuAddresses: Rule = inOrder(
  assignVirtioPorts,
  where(isOn('arm-virt'), followMmio),
  where(isPredicted, assignPciAddresses, assignUsbPorts, checkAddressKinds),
  assignMemorySlots,
  where(
    (domain) => !isPredicted(domain),
    (domain, context) => {
      const message =
        'device addresses and the controllers for them are predicted only for q35, i440fx and Arm virt machines'
      context.notify('addresses-not-predicted', message, nodeAt(domain, 'os/type') ?? domain, 'machine')
    },
  ),
)
