import type { RuleSet } from '../../rules/rule-set.ts'
import { backendRules } from './backends.ts'
import { hostSideRules } from './host-side.ts'
import { cardRules } from './interface.ts'
import { ipSettingRules } from './ip-settings.ts'
import { modelRules } from './models.ts'
import { queueRules } from './queues.ts'
import { teamingRules } from './teaming.ts'

export const interfaceRules: readonly RuleSet[] = [
  ...modelRules,
  ...cardRules,
  ...backendRules,
  ...ipSettingRules,
  ...queueRules,
  ...teamingRules,
  ...hostSideRules,
]
