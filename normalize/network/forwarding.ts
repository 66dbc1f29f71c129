import type { ModelNode, NodeView } from '../model.ts'
import { addressAt } from '../routes.ts'
import { duplicates } from '../rules/duplicates.ts'
import { mention } from '../rules/message.ts'
import type { Offence } from '../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { familyOf, numberOf } from '../values/ip.ts'

/** A condition: the network uses a bridge or card of the host, and libvirt makes no bridge for it. */
export const IS_ATTACHED = "/network/forward/@mode = ('bridge', 'private', 'vepa', 'passthrough', 'hostdev')"

/** `dev` is the older way to write the first <interface>. */
function readForwarding(forward: ModelNode<'network/forward'>): void {
  const first = forward.child('interface')
  if (!forward.has('dev')) first?.copyTo(forward, 'dev')
  else if (!forward.child('pf') && !forward.child('address') && !first)
    forward.copyTo(forward.add('interface'), 'dev')
  if (forward.is('mode', 'none')) forward.dropSettingQuietly('mode')
}

function* functionsListedTwice(forward: NodeView<'network/forward'>): Iterable<Offence> {
  const repeats = duplicates(forward.all('address'), (one) =>
    [one.get('domain'), one.get('bus'), one.get('slot'), one.get('function')].join(),
  )
  for (const [node, other] of repeats)
    yield {
      node,
      other,
      message: `this PCI function is already in the pool, as ${mention(other)}; remove one`,
    }
}

type PublicAddresses = NodeView<'network/forward/nat/address'>

function isReversed(range: PublicAddresses): boolean {
  const [start, end] = [addressAt(range, 'start'), addressAt(range, 'end')]
  return familyOf(start) === familyOf(end) && !!start && !!end && numberOf(start) > numberOf(end)
}

export const forwardingRules: readonly RuleSet[] = [
  rulesFor('network/forward', {
    read: readForwarding,
    refusals: {
      'forward-dev-differs': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@dev',
        when: (forward) =>
          (forward.child('interface')?.get('dev') ?? forward.get('dev')) !== forward.get('dev') ||
          forward.child('pf') !== undefined ||
          forward.child('address') !== undefined,
        message:
          "'dev' is short for the first <interface>, and this pool starts with another device; remove 'dev'",
      },
      'forward-function-twice': { code: 'duplicate-address', find: functionsListedTwice },
      'forward-open-dev': {
        code: 'conflicting-settings',
        at: '@dev',
        when: "@mode = 'open'",
        message:
          "'dev' is enforced by firewall rules, and an open network gets none; remove it, or use mode='route'",
      },
      'forward-without-subnet': {
        code: 'missing-setting',
        at: '.',
        when: "@mode = ('nat', 'route') and not(../ip)",
        message:
          "with mode='{@mode}' the host is the guests' gateway, so it needs an address; add an <ip> to the network",
      },
      'forward-open-without-subnet': {
        code: 'missing-setting',
        removed: '10.8.0',
        at: '.',
        when: "@mode = 'open' and not(../ip)",
        message: 'before libvirt 10.8.0 an open network needs an address; add an <ip> to it',
      },
      'forward-nat-mode': {
        code: 'conflicting-settings',
        at: 'nat',
        when: "not(@mode = 'nat')",
        message: "only a network with mode='nat' translates addresses; remove <nat>",
      },
      'forward-nat-ports': {
        code: 'invalid-value',
        at: 'nat/port/@end',
        when: 'nat/port[@start > @end]',
        message: "the ports end at {$value}, before their 'start'; swap the two",
      },
    },
  }),
  rulesFor('network/forward/nat/address', {
    refusals: {
      'forward-nat-addresses': {
        code: 'invalid-value',
        at: '@end',
        when: isReversed,
        message: "the addresses end at {$value}, before their 'start'; swap the two",
      },
    },
  }),
  rulesFor('network/forward/interface', {
    refusals: {
      'forward-interface-twice': {
        code: 'duplicate-setting',
        distinct: '@dev',
        message: "'{$value}' is already in the pool, as {$other}; remove one",
      },
      'forward-second-interface': {
        code: 'conflicting-settings',
        distinct: '.',
        when: "../@mode = ('nat', 'route')",
        message: "with mode='{../@mode}' traffic leaves by one interface, which is {$other}; remove this one",
      },
    },
  }),
  rulesFor('network/forward', {
    driver: 'qemu',
    refusals: {
      'forward-hostdev-by-name': {
        code: 'conflicting-settings',
        at: 'interface/@dev',
        when: "@mode = 'hostdev'",
        message: "a hostdev network lists its cards by PCI address, not as '{$value}'; use <address> or <pf>",
      },
      'forward-address-mode': {
        code: 'conflicting-settings',
        at: 'address',
        when: "not(@mode = 'hostdev')",
        message: "only a hostdev network lists its cards by PCI address; use <interface dev='…'/>",
      },
      'forward-dev-name': {
        code: 'fails-to-start',
        at: '@dev',
        when: "@mode = ('nat', 'route') and string-length(@dev) > 15",
        message:
          "the name of a Linux interface has at most 15 bytes, so the firewall rejects '{$value}'; use the name that `ip link` shows",
      },
    },
  }),
]
