import { readSource } from '../domain/storage/source.ts'
import { fillAt, isAt, nodesAt, valueAt } from '../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../rules/rule-set.ts'
import { alignDisks, isUnchanging, owningGuestOf, recordGuest } from './guest.ts'
import { checkAgainstGuest } from './snapshot-of-guest.ts'

const ENTRIES = ['domainsnapshot/disks/disk', 'domainsnapshot/revertDisks/disk'] as const

const readEntry: Step<(typeof ENTRIES)[number]> = (entry, context) => {
  if (entry.child('source') || isAt(entry, 'driver/@type'))
    entry.fill('snapshot', 'external').fill('type', 'file')
  else entry.dropSettingQuietly('type')
  readSource(entry, context)
}

/** A snapshot of a guest that is shut off. It is internal, unless under QEMU some part of it is external. */
const completeFromGuest: Step<'domainsnapshot'> = (snapshot, context) => {
  const guest = owningGuestOf(snapshot, context)
  if (!guest) return
  fillAt(snapshot, 'state', 'shutoff')
  fillAt(snapshot, 'memory/@snapshot', 'no')
  const isExternal =
    context.target.driver === 'qemu' &&
    (valueAt(snapshot, 'memory/@snapshot') === 'external' ||
      nodesAt(snapshot, 'disks/disk').some((entry) => entry.is('snapshot', 'external')))
  const earlier = context.findings.length
  const listed = alignDisks(snapshot, guest, context)
  for (const { entry, disk } of listed)
    entry.fill(
      'snapshot',
      disk.get('snapshot') ?? (isUnchanging(disk) ? 'no' : isExternal ? 'external' : 'internal'),
    )
  // If a disk's name is misspelt, further checks would only report the consequences.
  if (context.findings.length === earlier) checkAgainstGuest(snapshot, listed, isExternal, context)
  recordGuest(snapshot, guest)
}

export const snapshotDocumentRules: readonly RuleSet[] = [
  rulesFor('domainsnapshot', {
    complete: completeFromGuest,
    refusals: {
      'snapshot-name': {
        code: 'invalid-value',
        driver: 'qemu',
        at: 'name',
        when: "contains(name, '/') or starts-with(name, '.')",
        message:
          "a snapshot's name becomes a file name, so it cannot hold a '/' or start with '.'; rename it",
      },
    },
  }),
  rulesFor('domainsnapshot/memory', {
    read(memory) {
      if (memory.has('file')) memory.fill('snapshot', 'external')
    },
    refusals: {
      'snapshot-memory-without-file': {
        code: 'missing-setting',
        at: '@snapshot',
        when: "@snapshot = 'external' and not(@file)",
        message: "external memory is saved in a file of its own; add file='…'",
      },
      'snapshot-memory-file': {
        code: 'conflicting-settings',
        at: '@file',
        when: "@snapshot != 'external'",
        message: "with snapshot='{@snapshot}' no memory file is written; use 'external', or remove 'file'",
      },
    },
  }),
  rulesFor(ENTRIES, {
    read: readEntry,
    refusals: {
      'snapshot-overlay-relative': {
        code: 'invalid-value',
        at: ['source/@file', 'source/@dev'],
        when: "source[matches(@file, '^[^/]') or matches(@dev, '^[^/]')]",
        message: "an overlay's path must be absolute; start '{$value}' with its folder",
      },
    },
  }),
]
