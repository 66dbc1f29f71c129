import { isListed } from '../../../hosts/inventory.ts'
import { likelyMeant } from '../../../validate/spelling.ts'
import { listOf, quoted, shortened } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { badLinkName } from '../../network/link-names.ts'
import { nodeAt, valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'

type Source = NodeView<'domain/devices/interface/source'>

const HAS_TAP = "@type = ('network', 'bridge', 'ethernet')"
const MOST_LISTED = 5
/** With more names than this, comparing each with every wrong one would take too long. */
const MOST_COMPARED = 500

function isOn(source: Source, type: 'network' | 'bridge' | 'direct' | 'hostdev'): boolean {
  // A bridge of Open vSwitch or MidoNet need not be a Linux interface.
  return valueAt(source, '../@type') === type && !(type === 'bridge' && nodeAt(source, '../virtualport'))
}

function* missing(
  source: Source,
  kind: 'network' | 'bridge',
  present: readonly string[] | undefined,
  { host }: Target,
): Iterable<Offence> {
  const name = source.get(kind)
  if (!present || name === undefined || !isOn(source, kind) || isListed(present, name)) return
  const [replacement] = present.length > MOST_COMPARED ? [] : likelyMeant(name, present)
  const instead = replacement ? [replacement] : present.slice(0, MOST_LISTED)
  const remedy = instead.length > 0 ? `use ${listOf(instead.map(quoted), 'or')}, or create it` : 'create it'
  const message = `${shortened(host?.name ?? '')} has no ${kind} ${quoted(name)}; ${remedy}`
  yield { ...blame(source, kind), message, replacement }
}

function* missingCard(source: Source, { host }: Target): Iterable<Offence> {
  const address = source.child('address')
  if (!host?.nodeDevices || !address?.is('type', 'pci')) return
  const hex = (name: 'domain' | 'bus' | 'slot' | 'function', digits: number): string =>
    (address.number(name) ?? 0).toString(16).padStart(digits, '0')
  const [domain, bus, slot, number] = [hex('domain', 4), hex('bus', 2), hex('slot', 2), hex('function', 1)]
  if (!host.lacksDevice(`pci_${domain}_${bus}_${slot}_${number}`)) return
  const message = `${shortened(host.name)} has no PCI device ${domain}:${bus}:${slot}.${number}; look the card up with \`virsh nodedev-list --cap pci\``
  yield { node: address, message }
}

function* portsUsedTwice(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  const repeats = duplicates(devices.all('interface'), (card) => {
    const source = card.is('type', 'server') ? card.child('source') : undefined
    return source && (source.number('port') ?? 0) > 0
      ? `${source.get('address')}:${source.get('port')}`
      : undefined
  })
  for (const [card, other] of repeats) {
    const source = card.child('source')
    const message = `${mention(other)} already listens on port ${source?.get('port')}; use another`
    if (source) yield { ...blame(source, 'port'), message, other }
  }
}

/** The tap devices, bridges, networks and ports that an interface needs on the host when the guest starts. */
export const hostSideRules: readonly RuleSet[] = [
  rulesFor('domain/devices/interface', {
    driver: 'qemu',
    refusals: {
      'tap-name-twice': {
        code: 'resource-used-twice',
        distinct: 'target/@dev',
        when: `(${HAS_TAP} or @type = 'direct') and not(contains(target/@dev, '%') or @type = 'ethernet' and driver/@queues > 1)`,
        message: "the host's device '{$value}' is taken by {$other}; use another name, or leave <target> out",
      },
      'tap-unmanaged-unnamed': {
        code: 'fails-to-start',
        at: 'target/@managed',
        when: "target[@managed = 'no' and not(@dev)]",
        message: "with managed='no' libvirt opens an existing device, and none is named; add 'dev'",
      },
      'tap-mtu-range': {
        code: 'fails-to-start',
        at: 'mtu/@size',
        when: `${HAS_TAP} and mtu[@size > 0 and @size < 68 or @size > 65521] and not(target/@managed = 'no')`,
        message: 'a Linux tap device cannot have an MTU of {$value}; use one from 68 to 65521, such as 1500',
      },
      'tap-path-type': {
        code: 'fails-to-start',
        at: 'backend/@tap',
        when: `not(${HAS_TAP})`,
        message: "an interface of type '{@type}' uses no tap device; remove 'tap'",
      },
      'tap-script-type': {
        code: 'fails-to-start',
        at: 'script/@path',
        when: "@type != 'ethernet'",
        message:
          "with QEMU only an interface of type 'ethernet' runs a <script>, not one of type '{@type}'; remove it",
      },
      'nic-vlan-plain-bridge': {
        code: 'fails-to-start',
        removed: '11.0.0',
        source: 'The release notes of 11.0.0. A start needs a bridge on the host.',
        at: 'vlan',
        when: "@type = 'bridge' and not(virtualport/@type = 'openvswitch')",
        message:
          "before libvirt 11.0.0 only an Open vSwitch bridge tags traffic; remove <vlan>, or add <virtualport type='openvswitch'/>",
      },
    },
  }),
  rulesFor('domain/devices/interface/target', {
    driver: 'qemu',
    refusals: {
      'tap-name': {
        code: 'fails-to-start',
        find: (target) =>
          nodeAt(target, '..')?.is('type', 'network', 'bridge', 'ethernet', 'direct')
            ? badLinkName(target, 'dev', target.is('managed', 'no') ? 'existing' : 'new')
            : [],
      },
    },
  }),
  rulesFor('domain/devices/interface/source', {
    driver: 'qemu',
    refusals: {
      'nic-source-name': {
        code: 'fails-to-start',
        find: (source) =>
          isOn(source, 'bridge') || isOn(source, 'direct')
            ? badLinkName(source, source.has('dev') ? 'dev' : 'bridge', 'existing')
            : [],
      },
      'network-not-on-host': {
        code: 'missing-on-host',
        find: (source, target) => missing(source, 'network', target.host?.networks, target),
      },
      'bridge-not-on-host': {
        code: 'missing-on-host',
        find: (source, target) => missing(source, 'bridge', target.host?.bridges, target),
      },
      'card-not-on-host': { code: 'missing-on-host', find: missingCard },
    },
  }),
  rulesFor('domain/devices', {
    driver: 'qemu',
    refusals: {
      'nic-port-twice': {
        code: 'resource-used-twice',
        ifThere: 'interface/source/@port',
        find: portsUsedTwice,
      },
    },
  }),
]
