import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { normalizeBackup } from './backup.ts'
import { normalizeCheckpoint } from './checkpoint.ts'
import { normalizeSnapshot } from './snapshot.ts'

export const snapshotRules: readonly RuleSet[] = [
  rulesFor('domainsnapshot', { read: normalizeSnapshot }),
  rulesFor('domaincheckpoint', { read: normalizeCheckpoint }),
  rulesFor('domainbackup', { read: normalizeBackup }),
]
