import { isEmptyDrive } from '../domain/storage/disk.ts'
import { readSource } from '../domain/storage/source.ts'
import { conflict, invalid, missing, where } from '../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../legacy/rule.ts'
import { TEXT } from '../model.ts'
import { isAt, valueAt } from '../paths.ts'
import { alignDisks, owningGuestOf } from './guest.ts'

const readMemory: Rule = each(
  'memory',
  where('@file', defaultTo('@snapshot', 'external')),
  missing('@snapshot=external and !@file', "external memory needs a 'file'"),
  conflict('@snapshot!=external and @file', "only external memory has a 'file'"),
)

const readOverlay: Rule = inOrder(
  where('source or driver/@type', defaultTo('@snapshot', 'external'), defaultTo('@type', 'file')),
  where('!source and !driver/@type', (disk) => disk.dropSettingQuietly('type')),
  invalid(
    (disk) => !(valueAt(disk, 'source/@file') ?? valueAt(disk, 'source/@dev') ?? '/').startsWith('/'),
    "an overlay's path must be absolute",
  ),
  readSource,
)

/** A snapshot of a guest that is shut off: internal, unless a disk says otherwise. */
const completeFromGuest: Rule = (snapshot, context) => {
  const guest = owningGuestOf(snapshot, context)
  if (!guest) return
  snapshot.ensure('state').fill(TEXT, 'shutoff')
  snapshot.ensure('memory').fill('snapshot', 'no')
  alignDisks(snapshot, guest, context, (entry, disk) => {
    const isSkipped = isEmptyDrive(disk) || isAt(disk, 'readonly')
    entry.fill('snapshot', disk.get('snapshot') ?? (isSkipped ? 'no' : 'internal'))
  })
  snapshot.adopt(guest.copyWithoutSources())
}

export const normalizeSnapshot: Rule = inOrder(
  readMemory,
  each('disks/disk', readOverlay),
  each('revertDisks/disk', readOverlay),
  completeFromGuest,
)
