import { each } from '../../rule.ts'
import type { Stages } from '../stages.ts'
import { checkInterface, forgetGeneratedName, readInterface } from './interface.ts'
import { checkQemuInterface, qemuInterfaceDefaults } from './qemu.ts'

export const networkStages: Stages = {
  deactivate: [each('devices/interface', forgetGeneratedName)],
  read: [each('devices/interface', readInterface)],
  qemuDefaults: [each('devices/interface', qemuInterfaceDefaults)],
  check: [each('devices/interface', checkInterface)],
  qemuCheck: [each('devices/interface', checkQemuInterface)],
}
