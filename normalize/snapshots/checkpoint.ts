import { isEmptyDrive } from '../domain/storage/disk.ts'
import { inOrder, type Rule } from '../legacy/rule.ts'
import { isAt, valueAt } from '../paths.ts'
import { alignDisks, owningGuestOf } from './guest.ts'

const completeFromGuest: Rule = (checkpoint, context) => {
  const guest = owningGuestOf(checkpoint, context)
  if (!guest) return
  const takesAll = !isAt(checkpoint, 'disks/disk')
  const name = valueAt(checkpoint, 'name')
  alignDisks(checkpoint, guest, context, (entry, disk) => {
    entry.fill('checkpoint', takesAll && !isEmptyDrive(disk) && !isAt(disk, 'readonly') ? 'bitmap' : 'no')
    if (name && entry.is('checkpoint', 'bitmap')) entry.fill('bitmap', name)
  })
  checkpoint.adopt(guest.copyWithoutSources())
}

export const normalizeCheckpoint: Rule = inOrder(completeFromGuest)
