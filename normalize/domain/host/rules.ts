import type { RuleSet } from '../../rules/rule-set.ts'

export const hostRules: readonly RuleSet[] = []
