import { where } from '../../checks.ts'
import { each, type Rule } from '../../rule.ts'
import type { Stages } from '../stages.ts'
import {
  aliasesAreDistinct,
  checkController,
  forgetGeneratedAliases,
  indexesAreDistinct,
  isEmptyPciAddress,
  readCommonParts,
  usbIsEnabled,
} from './checks.ts'
import { addImpliedControllers, orderControllers } from './controllers.ts'
import { assignQemuAddresses } from './qemu-addresses.ts'
import { addQemuControllers, checkQemuController, qemuControllerDefaults } from './qemu-controllers.ts'

const printEmptyAddress: Rule = where(isEmptyPciAddress, (address) => {
  for (const name of ['domain', 'bus', 'slot', 'function']) address.take(name)
})

export const busStages: Stages = {
  deactivate: [forgetGeneratedAliases],
  read: [readCommonParts, orderControllers],
  qemuDevices: [addQemuControllers],
  complete: [addImpliedControllers],
  qemuDefaults: [qemuControllerDefaults],
  qemuAddresses: [assignQemuAddresses],
  check: [each('devices/controller', checkController), indexesAreDistinct, usbIsEnabled, aliasesAreDistinct],
  qemuCheck: [each('devices/controller', checkQemuController)],
  print: [each('devices/*/address', printEmptyAddress)],
}
