import type { Context } from '../context.ts'
import { quoted } from '../describe.ts'
import { isAt, valueAt } from '../paths.ts'
import { blame, Refusal } from '../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../rules/rule-set.ts'
import { alignDisks, isUnchanging, type Listed, nameOf, owningGuestOf, recordGuest } from './guest.ts'

const unchangingDisk = new Refusal('checkpoint-unchanging-disk', { code: 'conflicting-settings' })
const diskFormat = new Refusal('checkpoint-disk-format', { code: 'unsupported-setting', driver: 'qemu' })
const bitmapName = new Refusal('checkpoint-bitmap-name', { code: 'conflicting-settings', driver: 'qemu' })

function checkTracked(
  { entry, disk }: Listed<'domaincheckpoint'>,
  name: string | undefined,
  context: Context,
): void {
  const format = valueAt(disk, 'driver/@type')
  const leaveOut = "leave it out with checkpoint='no'"
  if (isUnchanging(disk)) {
    const message = `the drive ${nameOf(disk)} is empty or read-only, and has no changes to track; ${leaveOut}`
    context.refuse(unchangingDisk, { ...blame(entry, 'name'), message })
  } else if (format !== undefined && format !== 'qcow2') {
    const message = `the disk ${nameOf(disk)} is ${format}, and only qcow2 holds a bitmap of changes; ${leaveOut}`
    context.refuse(diskFormat, { ...blame(entry, 'name'), message })
  } else if (name !== undefined && !entry.is('bitmap', name)) {
    const message = `QEMU names a bitmap after its checkpoint, ${quoted(name)}; remove 'bitmap'`
    context.refuse(bitmapName, { ...blame(entry, 'bitmap'), message, replacement: name })
  }
}

const completeFromGuest: Step<'domaincheckpoint'> = (checkpoint, context) => {
  const guest = owningGuestOf(checkpoint, context)
  if (!guest) return
  const takesAll = !isAt(checkpoint, 'disks/disk')
  const name = valueAt(checkpoint, 'name')
  for (const listed of alignDisks(checkpoint, guest, context)) {
    const { entry, disk } = listed
    entry.fill('checkpoint', takesAll && !isUnchanging(disk) ? 'bitmap' : 'no')
    if (!entry.is('checkpoint', 'bitmap')) continue
    if (name) entry.fill('bitmap', name)
    checkTracked(listed, name, context)
  }
  recordGuest(checkpoint, guest)
}

export const checkpointRules: readonly RuleSet[] = [
  rulesFor('domaincheckpoint', { complete: completeFromGuest }),
]
