import type { RuleSet } from '../rules/rule-set.ts'
import { backupRules } from './backup.ts'
import { checkpointRules } from './checkpoint.ts'
import { snapshotDocumentRules } from './snapshot.ts'

export const snapshotRules: readonly RuleSet[] = [
  ...snapshotDocumentRules,
  ...checkpointRules,
  ...backupRules,
]
