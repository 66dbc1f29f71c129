import { isEmptyDrive } from '../domain/storage/disk.ts'
import type { ModelNode } from '../model.ts'
import { isAt, valueAt } from '../paths.ts'
import { blame, Refusal } from '../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../rules/rule-set.ts'
import { alignDisks, isUnchanging, nameOf } from './guest.ts'

const emptyDrive = new Refusal('backup-empty-drive', { code: 'conflicting-settings' })
const nothing = new Refusal('backup-of-nothing', { code: 'missing-setting', driver: 'qemu' })

function fillCopy(entry: ModelNode<'domainbackup/disks/disk'>): void {
  const base = valueAt(entry, '../../incremental')
  entry.fill('type', 'file')
  if (entry.has('incremental') || base) entry.fill('backupmode', 'incremental')
  if (base && entry.is('backupmode', 'incremental')) entry.fill('incremental', base)
}

const readEntry: Step<'domainbackup/disks/disk'> = (entry) => {
  if (entry.fill('backup', 'yes').is('backup', 'yes')) fillCopy(entry)
}

const completeFromGuest: Step<'domainbackup'> = (backup, context) => {
  const { guest } = context.settings
  if (!guest) return
  const takesAll = !isAt(backup, 'disks/disk')
  const earlier = context.findings.length
  const copied = alignDisks(backup, guest, context).filter(({ entry, disk }) =>
    entry.fill('backup', takesAll && !isUnchanging(disk) ? 'yes' : 'no').is('backup', 'yes'),
  )
  for (const { entry, disk } of copied) {
    fillCopy(entry)
    entry.fill('backupmode', 'full')
    if (!isEmptyDrive(disk)) continue
    const message = `the drive ${nameOf(disk)} is empty, so there is nothing to copy; leave it out with backup='no'`
    context.refuse(emptyDrive, { ...blame(entry, 'name'), message })
  }
  if (copied.length === 0 && context.findings.length === earlier)
    context.refuse(nothing, {
      node: backup,
      message: "this backup copies no disk of the guest; list one with backup='yes'",
    })
}

export const backupRules: readonly RuleSet[] = [
  rulesFor('domainbackup/disks/disk', {
    read: readEntry,
    refusals: {
      'backup-disk-twice': {
        code: 'duplicate-setting',
        asWritten: true,
        distinct: '@name',
        message: '{$other} names the same disk; remove one of them',
      },
      'backup-without-base': {
        code: 'missing-setting',
        at: '@backupmode',
        when: "@backup = 'yes' and @backupmode = 'incremental' and not(@incremental)",
        message: "an incremental backup needs the checkpoint to start from; add <incremental>, or use 'full'",
      },
    },
  }),
  rulesFor('domainbackup', {
    complete: completeFromGuest,
    refusals: {
      'backup-socket-relative': {
        code: 'invalid-value',
        at: 'server/@socket',
        when: "not(starts-with(server/@socket, '/'))",
        message: "the socket's path must be absolute; start '{$value}' with its folder",
      },
    },
  }),
]
