import { isMulticast } from '../domain/network/interface.ts'
import { conflict, invalid, missing, unsupported, where } from '../legacy/checks.ts'
import { drop, each, inOrder, type Rule } from '../legacy/rule.ts'
import type { ModelNode } from '../model.ts'
import { valueAt } from '../paths.ts'
import { addressAt, checkSubnetSize, impliedPrefix, ofDeclaredFamily, prefixOf } from '../routes.ts'
import { canonicalMac } from '../values/addresses.ts'
import { bitsOf, familyOf, type IpAddress, numberOf } from '../values/ip.ts'

/** dnsmasq takes no larger range. */
const LARGEST_RANGE = 65_535n
const SHORTEST_LEASE_SECONDS = 120
const SECONDS = new Map(Object.entries({ seconds: 1, minutes: 60, hours: 3600 }))

/** Whether an address is in the subnet of an <ip>. */
export function isInSubnet(address: IpAddress, subnet: ModelNode): boolean {
  const own = addressAt(subnet, 'address')
  if (!own || familyOf(own) !== familyOf(address)) return false
  const hostBits = BigInt(Math.max(0, bitsOf(own) - (prefixOf(subnet) || impliedPrefix(own))))
  return numberOf(own) >> hostBits === numberOf(address) >> hostBits
}

const checkRange: Rule = (range, context) => {
  const subnet = range.parent?.parent
  const [start, end] = [addressAt(range, 'start'), addressAt(range, 'end')]
  if (!subnet || !start || !end) return
  const outside = !isInSubnet(start, subnet) ? 'start' : !isInSubnet(end, subnet) && 'end'
  const size = numberOf(end) - numberOf(start)
  if (outside)
    context.legacyRefuse(
      'invalid-value',
      `the range must lie in the subnet of ${subnet.get('address')}`,
      range,
      outside,
    )
  else if (size < 0n) context.legacyRefuse('invalid-value', 'the range ends before it starts', range, 'end')
  else if (size > LARGEST_RANGE)
    context.legacyRefuse('invalid-value', 'a range has at most 65536 addresses', range, 'end')
}

const readLease: Rule = each(
  'lease',
  invalid((lease) => {
    const seconds = (lease.number('expiry') ?? 0) * (SECONDS.get(lease.get('unit') ?? '') ?? 60)
    return seconds > 0 && seconds < SHORTEST_LEASE_SECONDS
  }, 'a lease lasts two minutes or more, or for ever with 0'),
)

const checkHost: Rule = inOrder(
  conflict('../../@family=ipv6 and @mac', "an IPv6 host is known by 'id' or 'name', not by 'mac'"),
  missing('../../@family=ipv6 and !@id and !@name', "an IPv6 host needs 'id' or 'name'"),
  missing('../../@family!=ipv6 and !@mac and !@name', "an IPv4 host needs 'mac' or 'name'"),
  invalid(
    (host) => host.has('mac') && (!canonicalMac(host.get('mac') ?? '') || isMulticast(host.get('mac'))),
    "'mac' must be a unicast MAC address",
  ),
  invalid((host) => !/^[a-z]/i.test(host.get('name') ?? 'a'), "a host's name starts with a letter"),
  conflict(
    (host) => (familyOf(addressAt(host, 'ip')) ?? 'ipv4') !== (valueAt(host, '../../@family') ?? 'ipv4'),
    "the host's address is not of the subnet's family",
  ),
)

export const readSubnets: Rule = each(
  'ip',
  ofDeclaredFamily('address', 'netmask'),
  checkSubnetSize,
  where('@prefix=0', (subnet) => subnet.dropSettingQuietly('prefix')),
  each('dhcp/range', checkRange, readLease),
  each('dhcp/host', checkHost, readLease),
  where('@family=ipv6', unsupported('tftp', 'TFTP is for IPv4'), drop('dhcp/bootp', 'it is for IPv4')),
  where('!dhcp/range and !dhcp/host', drop('dhcp', 'it has no range and no host')),
)

export const gatewaysAreReachable: Rule = (network, context) => {
  for (const route of network.all('route')) {
    const gateway = addressAt(route, 'gateway')
    if (gateway && !network.all('ip').some((subnet) => isInSubnet(gateway, subnet))) {
      context.legacyRefuse(
        'invalid-value',
        "the gateway is in none of the network's subnets",
        route,
        'gateway',
      )
    }
  }
}
