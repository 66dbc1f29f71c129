import { type DeviceView, devicesOf, type GuestView } from '../../normalize/domain/guest.ts'
import type { NodeView } from '../../normalize/model.ts'
import { nodesAt } from '../../normalize/paths.ts'
import type { Named } from '../../validate/diagnose/mistake.ts'
import { isEveryAddress } from '../addresses.ts'
import { asWritten } from '../rule.ts'
import { keyOf, type Need } from './need.ts'

interface Socket {
  readonly protocol: string
  readonly port: number | undefined
  /** Undefined if it listens on all addresses. */
  readonly address?: string | undefined
  readonly node: Named | undefined
}

/** libvirt reserves a display's port for the whole host, whatever address it listens on. */
function socketsOfDisplay(display: DeviceView<'graphics'>): Socket[] {
  const isOnNetwork = !display.all('listen').some((listener) => listener.is('type', 'socket', 'none'))
  if (!isOnNetwork || display.has('socket')) return []
  const names = display.is('autoport', 'yes')
    ? (['websocket'] as const)
    : (['port', 'tlsPort', 'websocket'] as const)
  return names.map((name) => ({
    protocol: 'TCP',
    port: display.number(name),
    node: asWritten(display, name),
  }))
}

function socketsOfCharacterDevice(
  device: DeviceView<'serial' | 'parallel' | 'console' | 'channel' | 'redirdev'>,
): Socket[] {
  if (!device.is('type', 'tcp', 'udp')) return []
  const protocol = device.is('type', 'tcp') ? 'TCP' : 'UDP'
  return device
    .all('source')
    .filter((end) => end.is('mode', 'bind'))
    .map((end) => ({
      protocol,
      port: end.number('service'),
      address: end.get('host'),
      node: asWritten(end, 'service'),
    }))
}

function socketsOfCard(card: DeviceView<'interface'>): Socket[] {
  if (card.is('type', 'server')) {
    return card.all('source').map((end) => ({
      protocol: 'TCP',
      port: end.number('port'),
      address: end.get('address'),
      node: asWritten(end, 'port'),
    }))
  }
  // passt gives up only if none of a range's ports is free, so only single ports count.
  return card.all('portForward').flatMap((forward) =>
    nodesAt(forward, 'range')
      .filter((range) => !range.has('end') && !range.is('exclude', 'yes') && !forward.has('dev'))
      .map((range) => ({
        protocol: forward.is('proto', 'udp') ? 'UDP' : 'TCP',
        port: range.number('start'),
        address: forward.get('address'),
        node: asWritten(range, 'start'),
      })),
  )
}

export function portsOf(guest: GuestView): Need[] {
  const needs: Need[] = []
  const listen = (sockets: readonly Socket[], scope: NodeView): void => {
    for (const { protocol, port = 0, address, node } of sockets) {
      const what = `${protocol} port ${port}`
      const key = address && !isEveryAddress(address) ? keyOf(what, address) : keyOf(what)
      if (port > 0) needs.push({ code: 'duplicate-port', key, what, node, scope })
    }
  }
  for (const display of devicesOf(guest, 'graphics')) listen(socketsOfDisplay(display), display)
  for (const name of ['serial', 'parallel', 'console', 'channel', 'redirdev'] as const)
    for (const device of devicesOf(guest, name)) listen(socketsOfCharacterDevice(device), device)
  for (const card of devicesOf(guest, 'interface')) listen(socketsOfCard(card), card)
  return needs
}
