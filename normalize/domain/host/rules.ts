import type { RuleSet } from '../../rules/rule-set.ts'
import { bootOptionRules } from './boot-options.ts'
import { bootOrderRules } from './boot-order.ts'
import { cpuModelRules } from './cpu-model.ts'
import { firmwareRules } from './firmware.ts'
import { firmwareSelectionRules } from './firmware-selection.ts'
import { firmwareStartRules } from './firmware-start.ts'
import { machineTypeRules } from './machine-type.ts'
import { nvramSourceRules } from './nvram-source.ts'
import { osTypeRules } from './os-type.ts'
import { tpmVersionRules } from './tpm-version.ts'

export const hostRules: readonly RuleSet[] = [
  ...osTypeRules,
  ...machineTypeRules,
  ...firmwareRules,
  ...nvramSourceRules,
  ...firmwareSelectionRules,
  ...firmwareStartRules,
  ...bootOrderRules,
  ...bootOptionRules,
  ...cpuModelRules,
  ...tpmVersionRules,
]
