import { atMostOne, conflict, forDuplicates, missing, refuseWhen, where } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { devicesOf } from '../guest.ts'
import { readIpSettings } from '../network/ip-settings.ts'
import { nameLun, readAuth } from './source.ts'

const readUsbSource: Rule = inOrder(
  missing(
    (source) => !source.child('vendor') !== !source.child('product'),
    '<vendor> and <product> go together',
  ),
  missing('!vendor and !address', 'a USB device needs <vendor> and <product>, or an <address>'),
  conflict('address/@device and address/@port', "a USB address has 'device' or 'port', not both"),
)

const SCSI_ONLY = new Set(['sgio', 'rawio'])

/** The grammar gives other devices no such attributes, so they are looked for in the input. */
const refuseScsiSettings: Rule = (hostdev, context) => {
  const element = hostdev.source?.xml
  const stray = element?.kind === 'element' && element.attributes.find(({ name }) => SCSI_ONLY.has(name))
  if (stray) context.legacyRefuse('conflicting-settings', `only a SCSI device has '${stray.name}'`, hostdev)
}

export const readHostdev: Rule = inOrder(
  where('@mode=subsystem and @type!=scsi', refuseScsiSettings),
  where('@type=scsi', each('source/adapter', missing('!@name', "<adapter> needs a 'name'"))),
  conflict('@type=pci and source/@startupPolicy', "only a USB device has a 'startupPolicy'"),
  where('@type=usb', each('source', readUsbSource)),
  where(
    '@type=scsi and source/@protocol=iscsi',
    each('source', nameLun, readAuth, atMostOne('host', 'an iSCSI device has one <host>')),
  ),
  where('@type=net', readIpSettings),
  where('@model=vfio-pci and @type=mdev', (hostdev, { settings }) => {
    if (settings.driver === 'qemu') hostdev.fill('display', 'off')
  }),
)

const ADDRESS_TYPES: Readonly<Record<string, string>> = {
  '@type=pci': 'pci|unassigned',
  '@type=usb': 'usb',
  '@type=scsi': 'drive',
  '@type=scsi_host': 'pci|ccw|virtio-mmio',
  '@model=vfio-pci': 'pci',
  '@model=vfio-ccw': 'ccw',
}

export const checkHostdev: Rule = inOrder(
  ...Object.entries(ADDRESS_TYPES).map(([kind, types]) =>
    refuseWhen(
      'invalid-address',
      `${kind} and address/@type!=|${types}`,
      `this device's address must be of type ${types.replaceAll('|', ' or ')}`,
    ),
  ),
  conflict('teaming/@type=persistent', "a host device can only be the 'transient' one of a team"),
)

function describeTree(node: ModelNode): string {
  const values = node.settings.map(({ name, value }) => `${name}=${value}`).sort()
  return `${node.name}(${values},${node.children.map(describeTree).sort()})`
}

/** What on the host a device is. */
function hostKey(device: ModelNode): string | undefined {
  const source = device.child('source')
  const address = source?.child('address')
  if (!source) return undefined
  if (address?.has('function'))
    return ['domain', 'bus', 'slot', 'function'].map((name) => address.get(name)).join(':')
  if (device.is('type', 'usb') && address) return describeTree(address)
  const parts = source.children.filter(({ name }) => name !== 'auth').map(describeTree)
  return [device.get('type'), source.get('name'), source.get('wwpn'), ...parts.sort()].join()
}

export const checkHostdevsTogether: Rule = (domain, context) => {
  const hostdevs = devicesOf(domain, 'hostdev')
  const cards = devicesOf(domain, 'interface').filter((card) => card.is('type', 'hostdev'))
  forDuplicates([...cards, ...hostdevs], hostKey, (device) =>
    context.legacyRefuse(
      'duplicate-setting',
      "the guest already has this device of the host's",
      device.child('source') ?? device,
    ),
  )
  for (const extra of hostdevs.filter((hostdev) => hostdev.is('ramfb', 'on')).slice(1)) {
    context.legacyRefuse('duplicate-setting', "only one device can have ramfb='on'", extra, 'ramfb')
  }
}
