import { fromStages } from '../../legacy/stages.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import { checkBoot, checkFirmware, completeBoot, defaultFirmwareFormat, readBoot } from './boot.ts'

export const hostRules: readonly RuleSet[] = fromStages({
  read: [readBoot],
  qemuDevices: [defaultFirmwareFormat],
  complete: [completeBoot],
  check: [checkBoot],
  qemuCheck: [checkFirmware],
})
