import { groupBy } from '../../group.ts'
import { conflict, missing, where } from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { ModelNode } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { checkIothreadUse } from '../machine/iothreads.ts'
import { busNamedBy, parseDiskName } from './disk-names.ts'
import { nameLun, readAuth, readEncryption, readSource } from './source.ts'

/** Disks are grouped by the bus that they name, and sorted by name within it. */
export const sortDisks: Rule = each('devices', (devices) => {
  const indexOf = (disk: ModelNode): number => parseDiskName(valueAt(disk, 'target/@dev'))?.index ?? -1
  const buses = groupBy(devices.all('disk'), (disk) => valueAt(disk, 'target/@bus') ?? '')
  devices.reorder(
    'disk',
    [...buses.values()].flatMap((disks) => disks.sort((one, other) => indexOf(one) - indexOf(other))),
  )
})

export const dropEmulationPrefix: Rule = each('target', (target) => {
  const name = target.get('dev')
  if (name?.startsWith('ioemu:')) target.respell('dev', name.slice('ioemu:'.length))
})

const defaultBus: Rule = (disk) => {
  const bus = disk.is('device', 'floppy') ? 'fdc' : (busNamedBy(valueAt(disk, 'target/@dev') ?? '') ?? 'ide')
  disk.child('target')?.fill('bus', bus)
}

export function isEmptyDrive(disk: ModelNode): boolean {
  return !['file', 'dev', 'dir', 'protocol', 'pool', 'type'].some((name) => disk.child('source')?.has(name))
}

const readAccess: Rule = (disk) => {
  if (disk.is('device', 'cdrom')) disk.ensure('readonly')
  if (disk.child('readonly') && disk.is('snapshot', 'no')) disk.dropSettingQuietly('snapshot')
}

const readGeometry: Rule = each('geometry', (geometry) => {
  if (!['cyls', 'heads', 'secs'].every((name) => geometry.number(name)))
    geometry.drop("it needs 'cyls', 'heads' and 'secs'")
})

export const readDisk: Rule = inOrder(
  defaultTo('@type', 'file'),
  where('!source and @device=cdrom|floppy', (drive) => drive.set('type', 'file', 'the drive is empty')),
  missing(
    (disk) => disk.is('device', 'disk') && isEmptyDrive(disk),
    'only a CD-ROM or floppy drive can be empty; this disk needs a <source>',
  ),
  readSource,
  readAuth,
  readEncryption,
  each('mirror', readSource),
  where('@type=network and source/@protocol=iscsi', each('source', nameLun)),
  conflict('source/auth and auth', 'give <auth> in the disk or in its <source>, not both'),
  conflict('source/encryption and encryption', 'give <encryption> in the disk or in its <source>, not both'),
  defaultBus,
  readAccess,
  readGeometry,
  each(
    'driver/statistics/latency-histogram',
    (histogram) =>
      valueAt(histogram, 'bin/@start') !== '0' && histogram.adopt(new ModelNode('bin', { start: 0 }), 0),
  ),
  each('driver', checkIothreadUse),
)
