import { flatMapped } from '../../../xml/flat-mapped.ts'
import type { Context } from '../../context.ts'
import { groupBy } from '../../group.ts'
import { ModelNode } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Device, DeviceView } from '../guest.ts'
import { busNamedBy, parseDiskName } from './disk-names.ts'
import type { Image } from './places.ts'
import { readSource } from './source.ts'

type Disk = Device<'disk'>

const IDENTITY = ['serial', 'vendor', 'product'] as const
const NAMING_A_SOURCE = ['file', 'dev', 'dir', 'protocol', 'pool', 'volume', 'type'] as const

export function isEmptyDrive(disk: DeviceView<'disk'>): boolean {
  const source = disk.child('source')
  return !NAMING_A_SOURCE.some((name) => source?.has(name))
}

/** libvirt defines a LUN whose <source> names nothing, for VMware to fill in. */
function lacksSource(disk: DeviceView<'disk'>): boolean {
  return disk.is('device', 'disk') ? isEmptyDrive(disk) : disk.is('device', 'lun') && !disk.child('source')
}

function dropEmulationPrefix(disk: Disk): void {
  const name = disk.child('target')?.get('dev')
  if (name?.startsWith('ioemu:')) disk.child('target')?.respell('dev', name.slice('ioemu:'.length))
}

/** libvirt does not sort NVMe names, and puts them first. */
function rankOf(disk: Disk): number {
  const name = parseDiskName(disk.child('target')?.get('dev'))
  return name && name.controller === undefined ? name.index : -1
}

/** Disks are grouped by the bus that they name, and sorted by name within it. */
const sortDisks: Step<'domain/devices'> = (devices) => {
  const disks = devices.all('disk')
  for (const disk of disks) dropEmulationPrefix(disk)
  if (disks.length < 2) return
  const buses = groupBy(disks, (disk) => disk.child('target')?.get('bus') ?? '')
  devices.reorder(
    'disk',
    flatMapped(buses.values(), (onBus) => onBus.sort((one, other) => rankOf(one) - rankOf(other))),
  )
}

function fillBus(disk: Disk): void {
  const target = disk.child('target')
  if (!target || target.has('bus')) return
  target.set('bus', disk.is('device', 'floppy') ? 'fdc' : (busNamedBy(target.get('dev') ?? '') ?? 'ide'))
}

function startHistogramsAtZero(disk: Disk): void {
  for (const histogram of disk.child('driver')?.child('statistics')?.all('latency-histogram') ?? []) {
    if (valueAt(histogram, 'bin/@start') === '0') continue
    histogram.adopt(
      new ModelNode<'domain/devices/disk/driver/statistics/latency-histogram/bin'>('bin', { start: 0 }),
      0,
    )
  }
}

/** Drops the empty settings that only some releases print. */
function dropBlanks(disk: Disk, { target }: Context): void {
  if (disk.child('iotune')?.hasChildren === false) disk.child('iotune')?.dropQuietly()
  if (!target.isAtLeast('12.8.0') && valueAt(disk, 'blockio/@discard_granularity') === '0')
    disk.child('blockio')?.dropSettingQuietly('discard_granularity')
  for (const name of target.isAtLeast('9.0.0') ? IDENTITY : [])
    if (disk.child(name)?.text === undefined) disk.child(name)?.dropQuietly()
}

const readDisk: Step<'domain/devices/disk'> = (disk, context) => {
  if (!disk.child('source') && disk.is('device', 'cdrom', 'floppy'))
    disk.set('type', 'file', 'the drive is empty')
  disk.fill('type', 'file')
  readSource(disk, context)
  const [mirror, geometry] = [disk.child('mirror'), disk.child('geometry')]
  if (mirror) readSource(mirror, context)
  fillBus(disk)
  if (disk.is('device', 'cdrom')) disk.ensure('readonly')
  if (disk.child('readonly') && disk.is('snapshot', 'no')) disk.dropSettingQuietly('snapshot')
  if (disk.is('type', 'vhostuser')) disk.fill('snapshot', 'no')
  if (geometry && !(geometry.number('cyls') && geometry.number('heads') && geometry.number('secs')))
    geometry.drop("it needs 'cyls', 'heads' and 'secs'")
  dropBlanks(disk, context)
  startHistogramsAtZero(disk)
}

const fillQemuDefaults: Step<'domain/devices/disk'> = (disk) => {
  const driver = disk.ensure('driver').fill('name', 'qemu')
  if (!disk.is('type', 'volume')) driver.fill('type', 'raw')
  if (disk.child('target')?.get('bus') === 'usb')
    disk.fill('model', disk.is('device', 'cdrom') ? 'usb-bot' : 'usb-storage')
  disk.child('encryption')?.fill('engine', 'qemu')
  for (let image: Image | undefined = disk; image; image = image.child('backingStore'))
    image.child('source')?.child('encryption')?.fill('engine', 'qemu')
}

export const diskRules: readonly RuleSet[] = [
  rulesFor('domain/devices', { read: sortDisks }),
  rulesFor('domain/devices/disk', {
    read: readDisk,
    refusals: {
      'disk-without-source': {
        code: 'missing-setting',
        at: '.',
        when: lacksSource,
        message: 'only a CD-ROM or floppy drive can be empty; give this disk a <source>, or remove it',
      },
      'disk-policy-remote': {
        code: 'conflicting-settings',
        at: 'source/@startupPolicy',
        when: "@type = 'network'",
        message: "libvirt cannot check whether a network source exists; remove 'startupPolicy'",
      },
      'disk-policy-nvme': {
        code: 'conflicting-settings',
        since: '9.0.0',
        at: 'source/@startupPolicy',
        when: "@type = 'nvme' and source/@startupPolicy != 'mandatory'",
        message: "an NVMe source cannot be '{$value}'; remove 'startupPolicy'",
      },
      'disk-policy-requisite': {
        code: 'conflicting-settings',
        at: 'source/@startupPolicy',
        when: "source/@startupPolicy = 'requisite' and @device = ('disk', 'lun')",
        message: "only a CD-ROM or floppy can be 'requisite'; use 'mandatory' or 'optional'",
        replacement: 'mandatory',
      },
    },
  }),
  rulesFor('domain/devices/disk', { driver: 'qemu', defaults: fillQemuDefaults }),
]
