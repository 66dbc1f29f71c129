import { conflict, invalid } from './legacy/checks.ts'
import { each, inOrder, type Rule } from './legacy/rule.ts'
import type { ModelNode } from './model.ts'
import { bitsOf, familyOf, type IpAddress, numberOf, parseIp, prefixOfMask } from './values/ip.ts'

export function addressAt(node: ModelNode, attribute: string): IpAddress | undefined {
  return parseIp(node.get(attribute) ?? '')
}

/** Refuses addresses that are not of the family that an element declares, IPv4 by default. */
export function ofDeclaredFamily(...attributes: string[]): Rule {
  return (node, context) => {
    const family = node.get('family') ?? 'ipv4'
    if (family !== 'ipv4' && family !== 'ipv6') {
      context.legacyRefuse('invalid-value', "'family' must be 'ipv4' or 'ipv6'", node, 'family')
      return
    }
    const stranger = attributes.find((name) => (familyOf(addressAt(node, name)) ?? family) !== family)
    if (stranger) {
      const message = `'${stranger}' is not an ${family} address; say which it is with 'family'`
      context.legacyRefuse('conflicting-settings', message, node, stranger)
    }
  }
}

export function prefixOf(node: ModelNode): number | undefined {
  return node.number('prefix') ?? prefixOfMask(node.get('netmask'))
}

/** Without a prefix or a mask, an IPv4 address has the size of its class, and an IPv6 one a /64. */
export function impliedPrefix(address: IpAddress): number {
  const [first = 0] = address.toByteArray()
  return familyOf(address) === 'ipv6' ? 64 : first < 128 ? 8 : first < 192 ? 16 : 24
}

export const checkSubnetSize: Rule = inOrder(
  conflict('@netmask and @prefix!=|0', "give 'netmask' or 'prefix', not both"),
  conflict('@family=ipv6 and @netmask', "IPv6 has a 'prefix', not a 'netmask'"),
  invalid(
    (node) => (node.number('prefix') ?? 0) > (node.is('family', 'ipv6') ? 128 : 32),
    'the prefix is longer than the address',
  ),
)

function hasHostBits(route: ModelNode): boolean {
  const address = addressAt(route, 'address')
  const prefix = prefixOf(route) ?? (address && numberOf(address) > 0n ? impliedPrefix(address) : 0)
  if (!address || !prefix || prefix > bitsOf(address)) return false
  return numberOf(address) % (1n << BigInt(bitsOf(address) - prefix)) !== 0n
}

export const readRoutes: Rule = each(
  'route',
  ofDeclaredFamily('address', 'netmask', 'gateway'),
  checkSubnetSize,
  invalid(hasHostBits, "a route's address must be that of a subnet, with no host part"),
)
