import type { Context } from '../../context.ts'
import { groupBy } from '../../group.ts'
import type { ModelNode, NodeView } from '../../model.ts'
import { isAt, numberAt, valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, Refusal } from '../../rules/refusal.ts'
import type { Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type Device, type DeviceName, type DeviceView, devicesOf, type Guest } from '../guest.ts'
import { controllersOf, isUsb2Part } from './controllers.ts'

const HUB_PORTS = 8
const DEEPEST_PATH = 4

const noSuchPort = new Refusal('usb-port-absent', { code: 'invalid-address', driver: 'qemu' })
const portTaken = new Refusal('usb-port-taken', { code: 'duplicate-address', driver: 'qemu' })
const noFreePort = new Refusal('usb-port-none-free', { code: 'no-free-address', driver: 'qemu' })
const indexTaken = new Refusal('usb-index-taken', { code: 'duplicate-index', driver: 'qemu' })

type OnUsb = { readonly [Name in DeviceName]?: (device: DeviceView<Name>) => boolean }

/** Whether a device takes a USB port. Hubs are left out. */
const IS_ON_USB = {
  disk: (disk) => disk.child('target')?.get('bus') === 'usb',
  interface: (card) => card.child('model')?.get('type') === 'usb-net',
  sound: (sound) => sound.is('model', 'usb'),
  hostdev: (hostdev) => hostdev.is('type', 'usb'),
  controller: (reader) => reader.is('type', 'ccid'),
  serial: (serial) => serial.child('target')?.get('type') === 'usb-serial',
  input: (input) => input.is('bus', 'usb'),
  filesystem: (share) => share.child('driver')?.get('type') === 'mtp',
  redirdev: (redirection) => redirection.is('bus', 'usb'),
} satisfies OnUsb

function kindsIn(
  ...names: (keyof typeof IS_ON_USB)[]
): { name: DeviceName; isOnUsb(device: NodeView): boolean }[] {
  return names.map((name) => ({ name, isOnUsb: IS_ON_USB[name] }))
}

const ORDER = kindsIn(
  'disk',
  'interface',
  'sound',
  'hostdev',
  'controller',
  'serial',
  'input',
  'filesystem',
  'redirdev',
)
const ORDER_BEFORE_10_3 = kindsIn(
  'hostdev',
  'disk',
  'controller',
  'input',
  'serial',
  'sound',
  'filesystem',
  'redirdev',
)

/** The devices that take a USB port besides hubs, in the order in which they get one. */
export function usbDevicesOf<Access extends 'writable' | 'read-only'>(
  guest: ModelNode<'domain', Access>,
  target: Target,
): ModelNode<`domain/devices/${DeviceName}`, Access>[] {
  const found: ModelNode<`domain/devices/${DeviceName}`, Access>[] = []
  for (const { name, isOnUsb } of target.isAtLeast('10.3.0') ? ORDER : ORDER_BEFORE_10_3)
    for (const device of devicesOf(guest, name)) if (isOnUsb(device)) found.push(device)
  return found
}

/** A controller's or hub's ports, with what is plugged into each. */
interface Hub {
  readonly device: DeviceView
  readonly size: number
  readonly ports: Map<number, { readonly device: DeviceView; readonly hub: Hub | undefined }>
  isFull?: boolean
}

function portCount(controller: DeviceView<'controller'>): number {
  if (controller.is('model', 'nec-xhci', 'qemu-xhci')) return controller.number('ports') ?? 4
  if (controller.is('model', 'ehci', 'ich9-ehci1')) return 6
  if (controller.is('model', 'pci-ohci')) return 3
  return controller.is('model', 'none') || isUsb2Part(controller) ? 0 : 2
}

function freePath(hub: Hub, depth = 1): number[] | undefined {
  if (hub.isFull) return undefined
  for (let port = 1; port <= hub.size; port++) if (!hub.ports.has(port)) return [port]
  for (let port = 1; depth < DEEPEST_PATH && port <= hub.size; port++) {
    const next = hub.ports.get(port)?.hub
    const rest = next && freePath(next, depth + 1)
    if (rest) return [port, ...rest]
  }
  hub.isFull = true
  return undefined
}

function plugIn(device: Device, buses: Map<number, Hub>, context: Context): void {
  const address = device.ensure('address')
  const [bus = 0, written = ''] = [address.number('bus'), address.get('port')]
  const path = written.split('.').map(Number)
  const port = path.pop() ?? 0
  const hub = path.reduce((outer, step) => outer?.ports.get(step)?.hub, buses.get(bus))
  const other = hub?.ports.get(port)?.device
  if (!buses.has(bus)) {
    const message = `the guest has no USB controller with index ${bus}; add one, or use another 'bus'`
    context.refuse(noSuchPort, { ...blame(address, 'bus'), message })
  } else if (!hub || port > hub.size) {
    const reason = hub
      ? `its ${hub.device.name} has ${hub.size} ports`
      : `no hub comes before it on port ${path.join('.')}`
    const message = `there is no USB port ${written}, since ${reason}; use another, or leave out 'port'`
    context.refuse(noSuchPort, { ...blame(address, 'port'), message })
  } else if (other) {
    const holder = mention(other, other.ifNamed('input')?.get('type'))
    const message = `USB port ${written} is taken by ${holder}; use another, or leave out 'port'`
    context.refuse(portTaken, { ...blame(address, 'port'), message, other })
  } else
    hub.ports.set(port, {
      device,
      hub: device.ifNamed('hub') && { device, size: HUB_PORTS, ports: new Map() },
    })
}

function assignPort(device: Device, buses: Map<number, Hub>, context: Context): void {
  const wanted = numberAt(device, 'address/@bus')
  for (const [bus, hub] of buses) {
    const path = (wanted ?? bus) === bus && freePath(hub)
    if (!path) continue
    device.ensure('address').fill('type', 'usb').fill('bus', bus).set('port', path.join('.'))
    plugIn(device, buses, context)
    return
  }
  const lack = wanted === undefined ? 'no USB controller has a' : `USB bus ${wanted} has no`
  const message = `${lack} free port for this <${device.name}>; add <controller type='usb' model='qemu-xhci'/>`
  context.refuse(noFreePort, { node: device, message })
}

function addNeededHubs(domain: Guest, deviceCount: number, buses: Map<number, Hub>): void {
  const hubs = devicesOf(domain, 'hub').length
  const ports = [...buses.values()].reduce((sum, { size }) => sum + size, hubs * HUB_PORTS)
  const lacking = deviceCount + hubs - ports
  const needed = lacking > 0 && buses.size > 0 ? Math.ceil((lacking + 1) / (HUB_PORTS - 1)) : 0
  for (let added = 0; added < needed; added++) domain.ensure('devices').add('hub', { type: 'usb' })
}

function busesOf(guest: Guest, context: Context): Map<number, Hub> {
  const buses = new Map<number, Hub>()
  const byIndex = (one: DeviceView<'controller'>, other: DeviceView<'controller'>): number =>
    Number(one.get('index')) - Number(other.get('index'))
  for (const device of controllersOf(guest, 'usb').sort(byIndex)) {
    const [index, size] = [device.number('index') ?? 0, portCount(device)]
    const other = buses.get(index)?.device
    if (size > 0 && other) {
      const message = `USB index ${index} is taken by ${mention(other)}; use another, or leave out 'index'`
      context.refuse(indexTaken, { ...blame(device, 'index'), message, other })
    } else if (size > 0) buses.set(index, { device, size, ports: new Map() })
  }
  return buses
}

export const assignUsbPorts: Step<'domain'> = (guest, context) => {
  // If USB is turned off, another rule reports the devices.
  const controllers = controllersOf(guest, 'usb')
  if (controllers.some((controller) => controller.is('model', 'none'))) return
  const devices = usbDevicesOf(guest, context.target)
  if (controllers.length < 2 && devices.length + devicesOf(guest, 'hub').length === 0) return
  const buses = busesOf(guest, context)
  addNeededHubs(guest, devices.length, buses)
  const onUsb = [...devicesOf(guest, 'hub'), ...devices].filter(
    (device) => (valueAt(device, 'address/@type') ?? 'usb') === 'usb',
  )
  const placed = groupBy(onUsb, (device) => isAt(device, 'address/@port'))
  for (const device of placed.get(true) ?? []) plugIn(device, buses, context)
  for (const device of placed.get(false) ?? []) assignPort(device, buses, context)
}
