import { readDeviceLabels } from '../domain/machine/security.ts'
import { isEmptyDrive } from '../domain/storage/disk.ts'
import { readEncryption } from '../domain/storage/source.ts'
import { invalid, unique, where } from '../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../legacy/rule.ts'
import { isAt, valueAt } from '../paths.ts'
import { alignDisks } from './guest.ts'

const readDiskEntry: Rule = inOrder(
  defaultTo('@backup', 'yes'),
  where(
    '@backup=yes',
    defaultTo('@type', 'file'),
    where('@incremental or ../../incremental', defaultTo('@backupmode', 'incremental')),
    (disk) => {
      const base = valueAt(disk, '../../incremental')
      if (base && disk.is('backupmode', 'incremental')) disk.fill('incremental', base)
    },
    each('*', readDeviceLabels, readEncryption),
  ),
)

const completeFromGuest: Rule = (backup, context) => {
  const { guest } = context.settings
  if (!guest) return
  const takesAll = !isAt(backup, 'disks/disk')
  const base = valueAt(backup, 'incremental')
  alignDisks(backup, guest, context, (entry, disk) => {
    entry.fill('backup', takesAll && !isEmptyDrive(disk) && !isAt(disk, 'readonly') ? 'yes' : 'no')
    if (!entry.is('backup', 'yes')) return
    entry.fill('type', 'file').fill('backupmode', base ? 'incremental' : 'full')
    if (base && entry.is('backupmode', 'incremental')) entry.fill('incremental', base)
  })
}

export const normalizeBackup: Rule = inOrder(
  each('disks', unique('disk', 'name'), each('disk', readDiskEntry)),
  each('server', invalid('@transport=unix and @socket!=/*', "the socket's path must be absolute")),
  completeFromGuest,
)
