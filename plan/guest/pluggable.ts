import { signatureOf } from '../../match/identity.ts'
import type { Device } from '../../normalize/domain/guest.ts'
import { isAt, valueAt } from '../../normalize/paths.ts'

/** The devices that a plan unplugs. Leaving one out is safe: it then changes at the next start. */
export function canUnplug(device: Device): boolean {
  const [disk, channel] = [device.ifNamed('disk'), device.ifNamed('channel')]
  if (disk)
    return (
      disk.is('device', 'disk', 'lun') && (disk.child('target')?.is('bus', 'virtio', 'scsi', 'usb') ?? false)
    )
  if (channel)
    return valueAt(channel, 'target/@type') === 'virtio' && channel.is('type', 'unix', 'pty', 'file', 'null')
  return Boolean(
    device.ifNamed('interface') ||
      device.ifNamed('rng') ||
      device.ifNamed('input')?.is('bus', 'usb', 'virtio') ||
      device.ifNamed('hostdev')?.is('mode', 'subsystem'),
  )
}

export function canPlug(device: Device): boolean {
  return Boolean(
    canUnplug(device) ||
      device.ifNamed('controller')?.is('type', 'scsi') ||
      device.ifNamed('memory')?.is('model', 'dimm'),
  )
}

/** The settings of the guest on which a device depends, as a pattern of places; they cannot change while it runs. */
export function prerequisitesOf(device: Device): RegExp | undefined {
  if (device.name === 'memory')
    return /^(maxMemory|devices\/memory\/|cpu\/numa|cpu$|features\/acpi|features$)/
  if (device.is('type', 'vhostuser')) return /^memoryBacking/
  return isAt(device, 'driver/@iothread') || isAt(device, 'driver/iothreads') ? /^iothread/ : undefined
}

/** What a disk or a host device is on the host. */
export function backingOf(device: Device): string | undefined {
  const source = device.ifNamed('disk')?.child('source') ?? device.ifNamed('hostdev')?.child('source')
  return source && signatureOf(source, ['chosen', 'resolved'])
}

/** What no two devices of a running guest can share, besides an address. */
export function namesOf(device: Device): string[] {
  const named = [
    'target/@dev',
    'target/@name',
    'mac/@address',
    'alias/@name',
    'boot/@order',
    'acpi/@index',
  ] as const
  const values = named.map((path) => isAt(device, path) && `${path} ${valueAt(device, path)}`)
  return [...values, backingOf(device)].filter((value) => typeof value === 'string')
}
