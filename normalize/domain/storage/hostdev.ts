import { listOf } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { DeviceView } from '../guest.ts'
import { nameLun } from './network-source.ts'

type Hostdev = DeviceView<'hostdev'>

/** By the device's type, or by the model of a mediated one. */
const ADDRESS_TYPES = new Map<string | undefined, readonly string[]>([
  ['pci', ['pci', 'unassigned']],
  ['usb', ['usb']],
  ['scsi', ['drive']],
  ['scsi_host', ['pci', 'ccw']],
  ['vfio-pci', ['pci']],
  ['vfio-ccw', ['ccw']],
])

function kindOf(hostdev: Hostdev): string | undefined {
  return hostdev.is('type', 'mdev') ? hostdev.get('model') : hostdev.get('type')
}

function hasWrongAddress(hostdev: Hostdev): boolean {
  return ADDRESS_TYPES.get(kindOf(hostdev))?.includes(valueAt(hostdev, 'address/@type') ?? '') === false
}

const OWNERS = new Map([
  ['sgio', 'a SCSI device'],
  ['rawio', 'a SCSI device'],
  ['model', 'a mediated or vhost-scsi device'],
])

/** The grammar gives the other types no such attributes, so they are looked for in the input. */
function* settingsOfOtherTypes(hostdev: Hostdev): Iterable<Offence> {
  const element = hostdev.source?.xml
  if (element?.kind !== 'element' || !hostdev.is('mode', 'subsystem')) return
  for (const { name } of element.attributes) {
    if (OWNERS.has(name) && !hostdev.shape?.attributes.has(name))
      yield { node: hostdev, message: `only ${OWNERS.get(name)} has '${name}'; remove it` }
  }
}

const readHostdev: Step<'domain/devices/hostdev'> = (hostdev, { target }) => {
  const source = hostdev.child('source')
  if (source?.is('protocol', 'iscsi')) nameLun(source)
  if (target.driver === 'qemu' && hostdev.is('model', 'vfio-pci')) hostdev.fill('display', 'off')
}

function secondServer(source: NodeView<'domain/devices/hostdev/source'>): Offence[] {
  return source
    .all('host')
    .slice(1, 2)
    .map((node) => ({ node, message: 'an iSCSI device has one server; remove this <host>' }))
}

export const hostdevRules: readonly RuleSet[] = [
  rulesFor('domain/devices/hostdev', {
    read: readHostdev,
    refusals: {
      'hostdev-foreign-setting': { code: 'conflicting-settings', find: settingsOfOtherTypes },
      'hostdev-startup-policy': {
        code: 'conflicting-settings',
        at: 'source/@startupPolicy',
        when: "@type = 'pci'",
        message: "a guest can start without a USB device, but not without a PCI one; remove 'startupPolicy'",
      },
      'hostdev-address-type': {
        code: 'invalid-address',
        at: 'address/@type',
        when: hasWrongAddress,
        message: (hostdev) =>
          `a ${kindOf(hostdev)} device has an address of type ${listOf(ADDRESS_TYPES.get(kindOf(hostdev)) ?? [], 'or')}, not ${valueAt(hostdev, 'address/@type')}; remove the address`,
      },
      'hostdev-teaming-type': {
        code: 'conflicting-settings',
        at: 'teaming/@type',
        when: "teaming/@type = 'persistent'",
        message:
          "a host device leaves its team during a migration; use type='transient', and name the virtio NIC in 'persistent'",
      },
    },
  }),
  rulesFor('domain/devices/hostdev/source', {
    refusals: {
      'hostdev-usb-id-partial': {
        code: 'missing-setting',
        at: ['vendor', 'product'],
        when: 'not(vendor and product)',
        message: 'a USB device is named by both <vendor> and <product>; add the one that is missing',
      },
      'hostdev-usb-vendor-zero': {
        code: 'invalid-value',
        at: 'vendor/@id',
        when: 'vendor/@id = 0',
        message: "no USB vendor has the id 0; use the one that lsusb shows, after '0x'",
      },
      'hostdev-usb-address-partial': {
        code: 'missing-setting',
        at: 'address',
        when: "../@type = 'usb' and not(address/@device or address/@port)",
        message: "a bus alone names no USB device; add the 'device' that lsusb shows",
      },
      'hostdev-usb-address-twice': {
        code: 'conflicting-settings',
        at: 'address/@port',
        when: 'address/@device',
        message: "a USB device is named by 'device' or by 'port', not both; remove one",
      },
      'hostdev-adapter-name': {
        code: 'missing-setting',
        at: 'adapter',
        when: 'not(adapter/@name)',
        message: "a SCSI device's <adapter> is found only by its name; add one, such as name='scsi_host0'",
      },
      'hostdev-iscsi-servers': { code: 'duplicate-setting', find: secondServer },
    },
  }),
]
