import { each } from '../../legacy/rule.ts'
import { fromStages } from '../../legacy/stages.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import { checkInterface, forgetGeneratedName, readInterface } from './interface.ts'
import { checkQemuInterface } from './qemu.ts'

export const interfaceRules: readonly RuleSet[] = fromStages({
  deactivate: [each('devices/interface', forgetGeneratedName)],
  read: [each('devices/interface', readInterface)],
  check: [each('devices/interface', checkInterface)],
  qemuCheck: [each('devices/interface', checkQemuInterface)],
})
