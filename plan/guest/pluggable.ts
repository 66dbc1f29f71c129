import type { ModelNode } from '../../normalize/model.ts'
import { isAt, valueAt } from '../../normalize/paths.ts'

type Test = (device: ModelNode) => boolean

const isPluggableDisk: Test = (disk) =>
  disk.is('device', 'disk', 'lun') && (disk.child('target')?.is('bus', 'virtio', 'scsi', 'usb') ?? false)

/** The devices that a plan plugs in and out. Leaving one out is safe: it then changes at the next start. */
const UNPLUGGABLE = new Map<string, Test>([
  ['disk', isPluggableDisk],
  ['interface', () => true],
  ['hostdev', (hostdev) => hostdev.is('mode', 'subsystem')],
  ['rng', () => true],
  ['input', (input) => input.is('bus', 'usb', 'virtio')],
  [
    'channel',
    (channel) =>
      valueAt(channel, 'target/@type') === 'virtio' && channel.is('type', 'unix', 'pty', 'file', 'null'),
  ],
])

const PLUGGABLE = new Map<string, Test>([
  ...UNPLUGGABLE,
  ['controller', (controller) => controller.is('type', 'scsi')],
  ['memory', (memory) => memory.is('model', 'dimm')],
])

export function canUnplug(device: ModelNode): boolean {
  return UNPLUGGABLE.get(device.name)?.(device) ?? false
}

export function canPlug(device: ModelNode): boolean {
  return PLUGGABLE.get(device.name)?.(device) ?? false
}

/** The settings of the guest on which a device depends, as a pattern of places; they cannot change while it runs. */
export function prerequisitesOf(device: ModelNode): RegExp | undefined {
  if (device.name === 'memory') return /^(maxMemory|cpu\/numa|cpu$|features\/acpi|features$)/
  if (device.is('type', 'vhostuser')) return /^memoryBacking/
  return isAt(device, 'driver/@iothread') || isAt(device, 'driver/iothreads') ? /^iothread/ : undefined
}

/** What a disk or a host device is on the host. */
export function backingOf(device: ModelNode): string | undefined {
  const source = device.child('source')
  if (!source || (device.name !== 'disk' && device.name !== 'hostdev')) return undefined
  const names = ['file', 'dev', 'pool', 'volume', 'name'].map((name) => source.get(name))
  return JSON.stringify([names, source.children.map(({ settings }) => settings.map(({ value }) => value))])
}

/** What no two devices of a running guest can share, besides an address. */
export function namesOf(device: ModelNode): string[] {
  const named = ['target/@dev', 'target/@name', 'mac/@address', 'alias/@name', 'boot/@order', 'acpi/@index']
  const values = named.map((path) => isAt(device, path) && `${path} ${valueAt(device, path)}`)
  return [...values, backingOf(device)].filter((value) => typeof value === 'string')
}
