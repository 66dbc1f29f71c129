import { quoted } from '../../normalize/describe.ts'
import type { NodeView } from '../../normalize/model.ts'
import { valueAt } from '../../normalize/paths.ts'
import { impliedPrefix, prefixOf } from '../../normalize/routes.ts'
import { bitsOf, familyOf, numberOf, parseIp } from '../../normalize/values/ip.ts'
import { asWritten } from '../rule.ts'
import { keyOf, type Need } from './need.ts'

/** In the other modes a network only uses a bridge or a card of the host, as any number of them may. */
const CREATES_ITS_BRIDGE = [undefined, 'nat', 'route', 'open', 'none']

function needsOfSubnet(subnet: NodeView<'network/ip'>): Need[] {
  const address = parseIp(subnet.get('address') ?? '')
  // Each link has link-local addresses of its own.
  if (!address || (familyOf(address) === 'ipv6' && address.range() === 'linkLocal')) return []
  const prefix = prefixOf(subnet) || impliedPrefix(address)
  const bits = numberOf(address).toString(2).padStart(bitsOf(address), '0').slice(0, prefix)
  const [what, node] = [`${subnet.get('address')}/${prefix}`, asWritten(subnet, 'address')]
  return [{ code: 'overlapping-subnets', key: keyOf(address.kind()) + bits, what, node, scope: subnet }]
}

export function needsOfNetwork(network: NodeView<'network'>): Need[] {
  const needs = network.all('ip').flatMap(needsOfSubnet)
  const bridge = network.child('bridge')
  const name = bridge?.get('name')
  // libvirt puts a free number in place of '%d'.
  if (
    !bridge ||
    !name ||
    name.includes('%d') ||
    !CREATES_ITS_BRIDGE.includes(valueAt(network, 'forward/@mode'))
  )
    return needs
  const [what, node] = [`the bridge ${quoted(name)}`, asWritten(bridge, 'name')]
  return [{ code: 'duplicate-bridge', key: keyOf(name), what, node, scope: network }, ...needs]
}
