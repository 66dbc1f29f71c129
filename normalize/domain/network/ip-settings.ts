import type { NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { addressAt, GUEST_LINKS, ofOtherFamily } from '../../routes.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { familyOf } from '../../values/ip.ts'

const ADDRESSES = below(GUEST_LINKS, 'ip')

function ofWrongFamily(ip: NodeView<(typeof ADDRESSES)[number]>): Offence[] {
  const family = ip.get('family')
  return [...ofOtherFamily(ip, 'address', family), ...ofOtherFamily(ip, 'peer', family)].slice(0, 1)
}

function* furtherRoutes(backend: NodeView<'domain/devices/interface/backend'>): Iterable<Offence> {
  const routes = backend.is('type', 'passt') ? nodesAt(backend, '../route') : []
  for (const [node, other] of duplicates(routes, (route) => route.get('family') ?? 'ipv4')) {
    const message = `passt gives the guest one default route for each family, and ${mention(other)} is that one; remove this one`
    yield { node, other, message }
  }
}

// Conditions on an <ip> or <route> of an interface.
const FOR_PASST = "../backend/@type = 'passt'"
const IS_HANDED_OUT = `(../@type = 'user' or ${FOR_PASST})`

export const ipSettingRules: readonly RuleSet[] = [
  rulesFor(ADDRESSES, {
    read(ip) {
      const family = familyOf(addressAt(ip, 'address'))
      if (family && !ip.is('family', 'ipv4', 'ipv6')) ip.set('family', family, 'it follows from the address')
    },
    refusals: {
      'ip-family': { code: 'conflicting-settings', find: ofWrongFamily },
      'ip-prefix-length': {
        code: 'invalid-value',
        at: '@prefix',
        when: "@prefix > 128 or @prefix > 32 and @family = 'ipv4'",
        message:
          "a 'prefix' of {$value} is longer than the address; use at most 32 for IPv4 and 128 for IPv6",
      },
    },
  }),
  rulesFor('domain/devices/interface/ip', {
    driver: 'qemu',
    refusals: {
      'guest-ip-type': {
        code: 'unsupported-setting',
        at: '.',
        when: `not${IS_HANDED_OUT}`,
        message:
          "QEMU can give the guest an address only on an interface of type 'user'; remove <ip>, and set it in the guest or by DHCP",
      },
      'guest-ip-second': {
        code: 'duplicate-setting',
        distinct: '@family',
        when: IS_HANDED_OUT,
        message: 'the guest gets one {$value} address, which is {$other}; remove this one',
      },
      'guest-ip-peer': {
        code: 'unsupported-setting',
        at: '@peer',
        when: IS_HANDED_OUT,
        message: "user networking has no point-to-point links; remove 'peer'",
      },
      'guest-ipv4-prefix': {
        code: 'unsupported-setting',
        at: '@prefix',
        when: `../@type = 'user' and not(${FOR_PASST}) and @family = 'ipv4' and (@prefix > 0 and @prefix < 4 or @prefix > 27)`,
        message: "user networking cannot serve a /{$value} subnet; use a 'prefix' from 4 to 27",
        replacement: '24',
      },
      'passt-ipv4-prefix': {
        code: 'unsupported-setting',
        removed: '11.4.0',
        at: '@prefix',
        when: `${FOR_PASST} and @family = 'ipv4' and (@prefix > 0 and @prefix < 4 or @prefix > 27)`,
        message: "in this release passt cannot serve a /{$value} subnet; use a 'prefix' from 4 to 27",
        replacement: '24',
      },
      'guest-ipv6-prefix': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: '@prefix',
        when: `${IS_HANDED_OUT} and @family = 'ipv6' and @prefix > 0 and @prefix != 64`,
        message: "user networking serves IPv6 only on a /64; use that as the 'prefix'",
        replacement: '64',
      },
      'guest-ipv6-long-prefix': {
        code: 'unsupported-setting',
        at: '@prefix',
        when: `${IS_HANDED_OUT} and @family = 'ipv6' and @prefix > 120`,
        message: "user networking cannot serve a /{$value} subnet; use a 'prefix' of 64",
        replacement: '64',
      },
    },
  }),
  rulesFor('domain/devices/interface/route', {
    driver: 'qemu',
    refusals: {
      'guest-route': {
        code: 'unsupported-setting',
        at: '.',
        when: `not(${FOR_PASST})`,
        message: 'QEMU cannot give the guest a route; remove <route>, and set it in the guest',
      },
      'passt-route-release': {
        code: 'unsupported-setting',
        removed: '11.4.0',
        at: '.',
        when: FOR_PASST,
        message:
          'this release cannot give the guest a route through passt; remove <route>, and set it in the guest',
      },
      'passt-route-not-default': {
        code: 'unsupported-setting',
        since: '11.4.0',
        at: '.',
        when: `${FOR_PASST} and (@address or @prefix > 0 or @metric)`,
        message:
          "passt gives the guest only a default route; leave nothing but 'gateway' and 'family' in <route>",
      },
    },
  }),
  rulesFor('domain/devices/interface/backend', {
    driver: 'qemu',
    refusals: { 'passt-second-route': { code: 'duplicate-setting', since: '11.4.0', find: furtherRoutes } },
  }),
]
