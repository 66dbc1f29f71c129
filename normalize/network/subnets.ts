import type { NodeView } from '../model.ts'
import { addressAt, impliedPrefix, prefixOf } from '../routes.ts'
import { duplicates } from '../rules/duplicates.ts'
import { mention } from '../rules/message.ts'
import { blame, type Offence } from '../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { bitsOf, familyOf, type IpAddress, numberOf } from '../values/ip.ts'

export type Subnet = NodeView<'network/ip'>

/** How many of the last bits of an address differ within the subnet. */
export function hostBitsOf(subnet: Subnet): number | undefined {
  const own = addressAt(subnet, 'address')
  return own && Math.max(0, bitsOf(own) - (prefixOf(subnet) || impliedPrefix(own)))
}

/** Whether an address is in the subnet of an <ip>. */
export function isInSubnet(address: IpAddress, subnet: Subnet): boolean {
  const own = addressAt(subnet, 'address')
  if (!own || familyOf(own) !== familyOf(address)) return false
  const hostBits = BigInt(hostBitsOf(subnet) ?? 0)
  return numberOf(own) >> hostBits === numberOf(address) >> hostBits
}

/** A test for addresses in any of the subnets, which takes no longer for many subnets than for few. */
function inAnyOf(subnets: readonly Subnet[]): (address: IpAddress) => boolean {
  const keyOf = (address: IpAddress, hostBits: number): string =>
    `${familyOf(address)} ${hostBits} ${numberOf(address) >> BigInt(hostBits)}`
  const [keys, sizes] = [new Set<string>(), new Set<number>()]
  for (const subnet of subnets) {
    const [own, hostBits = 0] = [addressAt(subnet, 'address'), hostBitsOf(subnet)]
    if (own) keys.add(keyOf(own, hostBits))
    sizes.add(hostBits)
  }
  return (address) => [...sizes].some((hostBits) => keys.has(keyOf(address, hostBits)))
}

function* unreachableGateways(network: NodeView<'network'>): Iterable<Offence> {
  if (!network.child('route')) return
  const isReachable = inAnyOf(network.all('ip'))
  for (const route of network.all('route')) {
    const gateway = addressAt(route, 'gateway')
    if (!gateway || familyOf(gateway) !== (route.get('family') ?? 'ipv4') || isReachable(gateway)) continue
    const message = `the gateway ${route.get('gateway')} is in none of the network's subnets; use an address within one of its <ip>`
    yield { ...blame(route, 'gateway'), message }
  }
}

function* addressesGivenTwice(network: NodeView<'network'>): Iterable<Offence> {
  // Linux takes one IPv4 address twice, if the prefixes differ.
  const keyOf = (subnet: Subnet): string =>
    `${subnet.get('address')}/${subnet.is('family', 'ipv6') ? '' : hostBitsOf(subnet)}`
  for (const [subnet, other] of duplicates(network.all('ip'), keyOf)) {
    const message = `the bridge already gets ${subnet.get('address')} from ${mention(other)}; merge the two`
    yield { ...blame(subnet, 'address'), message, other }
  }
}

export const subnetRules: readonly RuleSet[] = [
  rulesFor('network', {
    refusals: {
      'route-gateway-unreachable': { code: 'invalid-value', find: unreachableGateways },
      'subnet-address-twice': { code: 'fails-to-start', driver: 'qemu', find: addressesGivenTwice },
    },
  }),
  rulesFor('network/ip', {
    read(subnet) {
      if (subnet.number('prefix') === 0) subnet.dropSettingQuietly('prefix')
    },
    refusals: {
      'subnet-ipv6-tftp': {
        code: 'unsupported-setting',
        at: 'tftp',
        when: "@family = 'ipv6'",
        message: 'libvirt serves TFTP over IPv4 only; move <tftp> to an IPv4 <ip>',
      },
    },
  }),
  rulesFor('network/ip', {
    driver: 'qemu',
    refusals: {
      'subnet-mask-gaps': {
        code: 'fails-to-start',
        at: '@netmask',
        when: (subnet) => prefixOf(subnet) === undefined,
        message: '{$value} is not a netmask, since a 1 bit follows a 0 bit; use one such as 255.255.255.0',
      },
      'subnet-without-class': {
        code: 'fails-to-start',
        at: '@address',
        when: "not(@prefix or @netmask) and matches(@address, '^2(2[4-9]|[3-5][0-9])[.]')",
        message: "libvirt cannot guess the size of the subnet of {$value}; add a 'prefix'",
      },
      'subnet-ipv6-multicast': {
        code: 'fails-to-start',
        at: '@address',
        when: "matches(@address, '^ff[0-9a-f][0-9a-f]:')",
        message: "{$value} is a multicast address, which a bridge cannot have; use one that starts with 'fd'",
      },
    },
  }),
]
