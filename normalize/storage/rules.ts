import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { normalizePool } from './pool.ts'
import { normalizeVolume } from './volume.ts'

export const poolAndVolumeRules: readonly RuleSet[] = [
  rulesFor('pool', { read: normalizePool }),
  rulesFor('volume', { read: normalizeVolume }),
]
