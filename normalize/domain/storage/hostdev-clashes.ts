import type { NodeView } from '../../model.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { DeviceView } from '../guest.ts'

function describeTree(node: NodeView): string {
  const values = node.settings.map(({ name, value }) => `${name}=${value}`).sort()
  return `${node.name}(${values},${node.children.map(describeTree).sort()})`
}

/** Identifies the host's device that this one passes through. */
function hostKey(device: DeviceView<'hostdev' | 'interface'>): string | undefined {
  const source = device.child('source')
  const address = source?.child('address')
  if (!source) return undefined
  if (address?.has('function'))
    return (['domain', 'bus', 'slot', 'function'] as const).map((name) => address.get(name)).join(':')
  if (device.is('type', 'usb') && address) return describeTree(address)
  const parts = source.children.filter(({ name }) => name !== 'auth').map(describeTree)
  return [device.get('type'), source.get('name'), source.get('wwpn'), ...parts.sort()].join()
}

function* assignedTwice(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  const cards = devices.all('interface').filter((card) => card.is('type', 'hostdev'))
  for (const [device, other] of duplicates([...cards, ...devices.all('hostdev')], hostKey)) {
    const message = `${mention(other)} gives the guest this device already; remove one of them, or tell them apart by <address>`
    yield { node: device.child('source') ?? device, message, other }
  }
}

export const hostdevClashRules: readonly RuleSet[] = [
  rulesFor('domain/devices', {
    refusals: {
      'hostdev-twice': {
        code: 'duplicate-setting',
        since: '9.0.0',
        ifThere: ['hostdev', 'interface/source/address'],
        find: assignedTwice,
      },
    },
  }),
  rulesFor('domain/devices/hostdev', {
    refusals: {
      'hostdev-second-ramfb': {
        code: 'duplicate-setting',
        since: '9.0.0',
        distinct: '@ramfb',
        when: "@ramfb = 'on'",
        message: "only one device can be the boot display, and {$other} has ramfb='on'; use 'off' here",
        replacement: 'off',
      },
    },
  }),
]
