import { each } from '../../legacy/rule.ts'
import { fromStages } from '../../legacy/stages.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import { checkInterface, forgetGeneratedName, readInterface } from './interface.ts'
import { checkQemuInterface, qemuInterfaceDefaults } from './qemu.ts'

export const interfaceRules: readonly RuleSet[] = fromStages({
  deactivate: [each('devices/interface', forgetGeneratedName)],
  read: [each('devices/interface', readInterface)],
  qemuDefaults: [each('devices/interface', qemuInterfaceDefaults)],
  check: [each('devices/interface', checkInterface)],
  qemuCheck: [each('devices/interface', checkQemuInterface)],
})
