import type { Context } from '../../context.ts'
import { groupBy } from '../../group.ts'
import { predicate } from '../../legacy/checks.ts'
import type { Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { isAt, numberAt, valueAt } from '../../paths.ts'
import { type DeviceName, devicesOf } from '../guest.ts'
import { controllersOf, isUsb2Part } from './controllers.ts'

const HUB_PORTS = 8
const DEEPEST_PATH = 4

/** The devices that take a USB port besides hubs, in the order in which they get one. */
const USB_DEVICES = Object.entries({
  disk: 'target/@bus=usb',
  interface: 'model/@type=usb-net',
  sound: '@model=usb',
  hostdev: '@type=usb',
  controller: '@type=ccid',
  serial: 'target/@type=usb-serial',
  input: '@bus=usb',
  filesystem: 'driver/@type=mtp',
  redirdev: '@bus=usb',
}).map(([name, test]) => ({ name, fits: predicate(test) }))

/** A controller's or hub's ports, by number; a port that is taken holds a hub or just `true`. */
interface Hub {
  readonly size: number
  readonly ports: Map<number, Hub | true>
  isFull?: boolean
}

function portCount(controller: ModelNode): number {
  if (controller.is('model', 'nec-xhci', 'qemu-xhci')) return controller.number('ports') ?? 4
  if (controller.is('model', 'ehci', 'ich9-ehci1')) return 6
  if (controller.is('model', 'pci-ohci')) return 3
  return controller.is('model', 'none') || isUsb2Part(controller) ? 0 : 2
}

function freePath(hub: Hub, depth = 1): number[] | undefined {
  if (hub.isFull) return undefined
  for (let port = 1; port <= hub.size; port++) if (!hub.ports.has(port)) return [port]
  for (let port = 1; depth < DEEPEST_PATH && port <= hub.size; port++) {
    const next = hub.ports.get(port)
    const rest = typeof next === 'object' && freePath(next, depth + 1)
    if (rest) return [port, ...rest]
  }
  hub.isFull = true
  return undefined
}

function plugIn(device: ModelNode, buses: Map<number, Hub>, context: Context): void {
  const address = device.ensure('address')
  const path = (address.get('port') ?? '').split('.').map(Number)
  const port = path.pop() ?? 0
  let hub: Hub | true | undefined = buses.get(address.number('bus') ?? 0)
  for (const step of path) hub = typeof hub === 'object' ? hub.ports.get(step) : undefined
  if (typeof hub !== 'object' || port > hub.size)
    context.legacyRefuse('invalid-address', 'no USB controller or hub has this port', address)
  else if (hub.ports.has(port))
    context.legacyRefuse('duplicate-address', 'another device has this USB port', address)
  else hub.ports.set(port, device.name === 'hub' ? { size: HUB_PORTS, ports: new Map() } : true)
}

function assignPort(device: ModelNode, buses: Map<number, Hub>, context: Context): void {
  const wanted = numberAt(device, 'address/@bus')
  for (const [bus, hub] of buses) {
    const path = (wanted ?? bus) === bus && freePath(hub)
    if (!path) continue
    device.ensure('address').fill('type', 'usb').fill('bus', bus).set('port', path.join('.'))
    plugIn(device, buses, context)
    return
  }
  context.legacyRefuse('no-free-address', 'no USB controller has a free port for this device', device)
}

function addNeededHubs(domain: ModelNode, deviceCount: number, buses: Map<number, Hub>): void {
  const hubs = devicesOf(domain, 'hub').length
  const ports = [...buses.values()].reduce((sum, { size }) => sum + size, hubs * HUB_PORTS)
  const lacking = deviceCount + hubs - ports
  const needed = lacking > 0 && buses.size > 0 ? Math.ceil((lacking + 1) / (HUB_PORTS - 1)) : 0
  for (let added = 0; added < needed; added++) domain.ensure('devices').add('hub', { type: 'usb' })
}

export const assignUsbPorts: Rule = (domain, context) => {
  const buses = new Map<number, Hub>()
  for (const controller of controllersOf(domain, 'usb').sort(
    (one, other) => Number(one.get('index')) - Number(other.get('index')),
  )) {
    const [index, size] = [controller.number('index') ?? 0, portCount(controller)]
    if (size > 0 && buses.has(index))
      context.legacyRefuse(
        'duplicate-index',
        `another usb controller has index ${index}`,
        controller,
        'index',
      )
    else if (size > 0) buses.set(index, { size, ports: new Map() })
  }
  const devices = USB_DEVICES.flatMap(({ name, fits }) => devicesOf(domain, name as DeviceName).filter(fits))
  for (const device of devices) {
    if (!/^(|usb)$/.test(valueAt(device, 'address/@type') ?? ''))
      context.legacyRefuse(
        'invalid-address',
        "a USB device's address must be of type 'usb'",
        device.ensure('address'),
        'type',
      )
  }
  addNeededHubs(domain, devices.length, buses)
  const onUsb = [...devicesOf(domain, 'hub'), ...devices].filter(
    (device) => (valueAt(device, 'address/@type') ?? 'usb') === 'usb',
  )
  const placed = groupBy(onUsb, (device) => isAt(device, 'address/@port'))
  for (const device of placed.get(true) ?? []) plugIn(device, buses, context)
  for (const device of placed.get(false) ?? []) assignPort(device, buses, context)
}
