import type { RuleSet } from '../rules/rule-set.ts'
import { poolRules } from './pool.ts'
import { volumeRules } from './volume.ts'

export const poolAndVolumeRules: readonly RuleSet[] = [...poolRules, ...volumeRules]
