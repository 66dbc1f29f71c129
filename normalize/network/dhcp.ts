import type { NodeView } from '../model.ts'
import { nodeAt } from '../paths.ts'
import { addressAt } from '../routes.ts'
import { blame, type Offence } from '../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { canonicalMac, MULTICAST_MAC } from '../values/addresses.ts'
import { familyOf, type IpAddress, numberOf } from '../values/ip.ts'
import { hostBitsOf, isInSubnet } from './subnets.ts'

type Range = NodeView<'network/ip/dhcp/range'>

const ENDS = ['start', 'end'] as const
const LARGEST_RANGE = 65_535n
const SHORTEST_LEASE_SECONDS = 120
const SECONDS = { seconds: 1, minutes: 60, hours: 3600 }

function* outsideSubnet(range: Range): Iterable<Offence> {
  const subnet = nodeAt(range, '../..')
  const isOutside = (address: IpAddress | undefined): boolean =>
    !!address && !!subnet && !isInSubnet(address, subnet)
  const end = ENDS.find((one) => isOutside(addressAt(range, one)))
  const message = `${end && range.get(end)} is outside the subnet of ${subnet?.get('address')}; move the range into it, or widen the subnet`
  if (end && subnet?.has('address')) yield { ...blame(range, end), message }
}

/** The first and last address of a range that lies in its subnet. */
function boundsOf(
  range: Range,
): { start: bigint; end: bigint; isIpv4: boolean; hostMask: bigint } | undefined {
  const [subnet, start, end] = [nodeAt(range, '../..'), addressAt(range, 'start'), addressAt(range, 'end')]
  if (!subnet || !start || !end || !isInSubnet(start, subnet) || !isInSubnet(end, subnet)) return undefined
  const hostMask = (1n << BigInt(hostBitsOf(subnet) ?? 0)) - 1n
  return { start: numberOf(start), end: numberOf(end), isIpv4: familyOf(start) === 'ipv4', hostMask }
}

function where(
  test: (bounds: NonNullable<ReturnType<typeof boundsOf>>) => boolean,
): (range: Range) => boolean {
  return (range) => {
    const bounds = boundsOf(range)
    return bounds !== undefined && test(bounds)
  }
}

export const dhcpRules: readonly RuleSet[] = [
  rulesFor('network/ip', {
    read(subnet) {
      const dhcp = subnet.child('dhcp')
      if (subnet.is('family', 'ipv6')) dhcp?.child('bootp')?.drop('it is for IPv4')
      if (!dhcp?.child('range') && !dhcp?.child('host')) dhcp?.drop('it has no range and no host')
    },
  }),
  rulesFor('network/ip', {
    driver: 'qemu',
    refusals: {
      'dhcp-second-ipv4': {
        code: 'unsupported-setting',
        distinct: '.',
        when: "dhcp and not(@family = 'ipv6')",
        message: 'a network serves DHCP on one IPv4 subnet, which is {$other}; remove <dhcp> from this one',
      },
      'dhcp-second-ipv6': {
        code: 'unsupported-setting',
        distinct: '.',
        when: "dhcp and @family = 'ipv6'",
        message: 'a network serves DHCP on one IPv6 subnet, which is {$other}; remove <dhcp> from this one',
      },
      'dhcp-ipv6-prefix': {
        code: 'fails-to-start',
        at: '@prefix',
        when: "@family = 'ipv6' and @prefix < 64 and dhcp/range",
        message: "dnsmasq serves no DHCP range on a /{$value} IPv6 subnet; use a 'prefix' of 64 or more",
        replacement: '64',
      },
    },
  }),
  rulesFor('network/ip/dhcp/range', {
    refusals: {
      'dhcp-range-outside': { code: 'invalid-value', find: outsideSubnet },
      'dhcp-range-reversed': {
        code: 'invalid-value',
        at: '@end',
        when: where(({ start, end }) => end < start),
        message: "the range ends at {$value}, before its 'start'; swap the two",
      },
      'dhcp-range-subnet-address': {
        code: 'invalid-value',
        at: '@start',
        when: where(({ start, isIpv4, hostMask }) => isIpv4 && (start & hostMask) === 0n),
        message: '{$value} names the subnet itself, so no guest can have it; start the range later',
      },
      'dhcp-range-broadcast': {
        code: 'invalid-value',
        at: '@end',
        when: where(({ end, isIpv4, hostMask }) => isIpv4 && (end & hostMask) === hostMask),
        message: "{$value} is the subnet's broadcast address, so no guest can have it; end the range earlier",
      },
      'dhcp-range-size': {
        code: 'invalid-value',
        at: '@end',
        when: where(({ start, end }) => end - start > LARGEST_RANGE),
        message: 'a range has at most 65536 addresses; end it earlier, or split it',
      },
      'dhcp-range-ipv6-block': {
        code: 'invalid-value',
        at: '@end',
        when: where(({ start, end, isIpv4 }) => !isIpv4 && start >> 16n !== end >> 16n),
        message: "'start' and 'end' of an IPv6 range may differ only in their last group; split the range",
      },
      'dhcp-range-ipv4-block': {
        code: 'invalid-value',
        removed: '9.1.0',
        at: '@end',
        when: where(({ start, end, isIpv4 }) => isIpv4 && start >> 16n !== end >> 16n),
        message:
          "in this release 'start' and 'end' may differ only in their last two numbers; split the range",
      },
    },
  }),
  rulesFor('network/ip/dhcp/host', {
    refusals: {
      'dhcp-host-ipv6-mac': {
        code: 'conflicting-settings',
        at: '@mac',
        when: "../../@family = 'ipv6'",
        message: "DHCP for IPv6 does not know guests by 'mac'; use 'id' or 'name'",
      },
      'dhcp-host-ipv6-unnamed': {
        code: 'missing-setting',
        at: '.',
        when: "../../@family = 'ipv6' and not(@id or @name or @mac)",
        message: "nothing says which guest gets {@ip}; add its 'id' or 'name'",
      },
      'dhcp-host-ipv4-unnamed': {
        code: 'missing-setting',
        at: '.',
        when: "not(../../@family = 'ipv6' or @mac or @name)",
        message: "nothing says which guest gets {@ip}; add its 'mac' or 'name'",
      },
      'dhcp-host-mac': {
        code: 'invalid-value',
        at: '@mac',
        when: (host) => !canonicalMac(host.get('mac') ?? '') || MULTICAST_MAC.test(host.get('mac') ?? ''),
        message:
          "'{$value}' is not a guest's MAC address; give six bytes, the first of them even, as in 52:54:00:12:34:56",
      },
      'dhcp-host-id': {
        code: 'invalid-value',
        at: '@id',
        when: "matches(@id, '[^0-9a-fA-F:]')",
        message: "'{$value}' is not a DHCP identifier; give hexadecimal bytes with ':' between them",
      },
      'dhcp-host-name': {
        code: 'invalid-value',
        at: '@name',
        when: (host, target) =>
          !(target.isAtLeast('7.1.0') ? /^[a-z\d]/i : /^[a-z]/i).test(host.get('name') ?? ''),
        message: "libvirt rejects the first character of the host name '{$value}'; start it with a letter",
      },
    },
  }),
  rulesFor(['network/ip/dhcp/range/lease', 'network/ip/dhcp/host/lease'], {
    refusals: {
      'dhcp-lease-short': {
        code: 'invalid-value',
        at: '@expiry',
        when(lease) {
          const seconds = (lease.number('expiry') ?? 0) * SECONDS[lease.get('unit') ?? 'minutes']
          return seconds > 0 && seconds < SHORTEST_LEASE_SECONDS
        },
        message: "a lease lasts at least two minutes; raise 'expiry', or use 0 for a lease that never ends",
      },
    },
  }),
]
