import type { NodeView } from './model.ts'
import type { Setting } from './places.ts'
import { blame, type Offence } from './rules/refusal.ts'
import { below, type RuleSet, rulesFor } from './rules/rule-set.ts'
import { bitsOf, familyOf, type IpAddress, numberOf, parseIp, prefixOfMask } from './values/ip.ts'

/** The elements of a guest that hold <ip> and <route>. */
export const GUEST_LINKS = [
  'domain/devices/interface',
  'domain/devices/interface/source',
  'domain/devices/hostdev',
] as const

const ROUTES = below([...GUEST_LINKS, 'network'], 'route')

type Route = NodeView<(typeof ROUTES)[number]>
type Subnet = NodeView<(typeof ROUTES)[number] | 'network/ip'>

export function addressAt<P extends string, N extends string>(
  node: NodeView<P>,
  attribute: Setting<P, N>,
): IpAddress | undefined {
  return parseIp(node.get<P, N>(attribute) ?? '')
}

export function prefixOf(node: Subnet): number | undefined {
  return node.number('prefix') ?? prefixOfMask(node.get('netmask'))
}

/** Without a prefix or a mask, an IPv4 address has the size of its class, and an IPv6 one a /64. */
export function impliedPrefix(address: IpAddress): number {
  const [first = 0] = address.toByteArray()
  return familyOf(address) === 'ipv6' ? 64 : first < 128 ? 8 : first < 192 ? 16 : 24
}

/** An offence if the address is not of the element's family, which is IPv4 by default. */
export function ofOtherFamily<P extends string, N extends string>(
  node: NodeView<P>,
  attribute: Setting<P, N>,
  family = 'ipv4',
): Offence[] {
  const own = familyOf(addressAt<P, N>(node, attribute)) ?? family
  if (own === family || !/^ipv[46]$/.test(family)) return []
  const message = `'${attribute}' is an ${own} address, but the family of this <${node.name}> is ${family}; write family='${own}', or use an ${family} address`
  return [{ ...blame<P, N>(node, attribute), message }]
}

function addressOfOtherFamily(node: Subnet): Offence[] {
  return ofOtherFamily(node, 'address', node.get('family'))
}

function gatewayOfOtherFamily(route: Route): Offence[] {
  return addressOfOtherFamily(route).length > 0 ? [] : ofOtherFamily(route, 'gateway', route.get('family'))
}

function hasHostBits(route: Route): boolean {
  const [address, mask] = [addressAt(route, 'address'), addressAt(route, 'netmask')]
  if (!address) return false
  if (mask) return familyOf(address) === 'ipv4' && (numberOf(address) & ~numberOf(mask)) !== 0n
  const hostBits = bitsOf(address) - (route.number('prefix') ?? 0)
  return hostBits > 0 && numberOf(address) % (1n << BigInt(hostBits)) !== 0n
}

export const routeRules: readonly RuleSet[] = [
  rulesFor([...ROUTES, 'network/ip'], {
    refusals: {
      'subnet-family-name': {
        code: 'invalid-value',
        at: '@family',
        when: "not(@family = ('ipv4', 'ipv6'))",
        message: "'family' cannot be '{$value}'; use 'ipv4' or 'ipv6'",
      },
      'subnet-address-family': { code: 'conflicting-settings', find: addressOfOtherFamily },
      'subnet-mask-and-prefix': {
        code: 'conflicting-settings',
        at: '@prefix',
        when: '@netmask and @prefix > 0',
        message: "'netmask' and 'prefix' both give the subnet's size; remove one of them",
      },
      'subnet-ipv6-mask': {
        code: 'conflicting-settings',
        at: '@netmask',
        when: "@family = 'ipv6'",
        message: "an IPv6 subnet has no 'netmask'; give its size as 'prefix'",
      },
      'subnet-prefix-length': {
        code: 'invalid-value',
        at: '@prefix',
        when: "@prefix > 128 or (@prefix > 32 and not(@family = 'ipv6' or contains(@address, ':')))",
        message:
          "a 'prefix' of {$value} is longer than the address; use at most 32 for IPv4 and 128 for IPv6",
      },
    },
  }),
  rulesFor(ROUTES, {
    refusals: {
      'route-gateway-family': { code: 'conflicting-settings', find: gatewayOfOtherFamily },
      'route-without-address': {
        code: 'missing-setting',
        removed: '11.4.0',
        at: '.',
        when: 'not(@address)',
        message: "this release needs an 'address' in <route>; for a default route, use '0.0.0.0' or '::'",
      },
      'route-host-bits': {
        code: 'invalid-value',
        at: '@address',
        when: hasHostBits,
        message:
          "a route leads to a whole subnet, but {$value} has bits set beyond its 'prefix' or 'netmask'; use the subnet's first address, and give its size",
      },
    },
  }),
]
