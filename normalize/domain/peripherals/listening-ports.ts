import { groupBy } from '../../group.ts'
import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { devicesOf, type GuestView } from '../guest.ts'
import { characterDevicesOf } from './character-backends.ts'

interface Listener extends Pick<Offence, 'node' | 'setting'> {
  readonly device: NodeView
  readonly port: number
  /** Unknown for a display that listens on a virtual network. */
  readonly address: string | undefined
}

const EVERY_ADDRESS = ['0.0.0.0', '::']

function* listenersOf(guest: GuestView): Iterable<Listener> {
  for (const device of devicesOf(guest, 'graphics')) {
    const isOnAddress = valueAt(device, 'listen/@type') === 'address'
    const address = isOnAddress ? (valueAt(device, 'listen/@address') ?? '127.0.0.1') : undefined
    for (const name of ['port', 'tlsPort', 'websocket'] as const) {
      const port = device.number(name) ?? 0
      if (port > 0) yield { ...blame(device, name), device, port, address }
    }
  }
  for (const device of characterDevicesOf(guest)) {
    const source = device.child('source')
    const port = device.is('type', 'tcp') && source?.is('mode', 'bind') ? source.number('service') : 0
    if (source && port) yield { ...blame(source, 'service'), device, port, address: source.get('host') }
  }
}

function* sharedPorts(guest: GuestView): Iterable<Offence> {
  const listeners = [...listenersOf(guest)]
  if (listeners.length < 2) return
  for (const onPort of groupBy(listeners, ({ port }) => port).values()) {
    const byAddress = new Map<string | undefined, Listener>()
    const [first] = onPort
    for (const one of onPort) {
      // libvirt reserves a display's port whatever its address, and displays come first.
      const takesAll = one.device.name === 'graphics' || EVERY_ADDRESS.includes(one.address ?? '')
      const holder = takesAll
        ? first
        : [one.address, ...EVERY_ADDRESS].map((address) => byAddress.get(address)).find(Boolean)
      if (!byAddress.has(one.address)) byAddress.set(one.address, one)
      if (!holder || holder === one) continue
      const message = `TCP port ${one.port} is taken by ${mention(holder.device)}; use another`
      yield { node: one.node, setting: one.setting, message, other: holder.device }
    }
  }
}

/** The TCP ports on which a guest's displays and character devices listen. */
export const listeningPortRules: readonly RuleSet[] = [
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'listening-port-twice': {
        code: 'resource-used-twice',
        ifThere: ['devices/graphics', 'devices/*/source/@service', 'devices/rng/backend/source/@service'],
        find: sharedPorts,
      },
    },
  }),
]
