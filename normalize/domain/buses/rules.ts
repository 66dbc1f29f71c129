import { where } from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { fromStages } from '../../legacy/stages.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import {
  addQemuPeripherals,
  leaveOutQemuDefaults,
  qemuInterfaceDefaults,
  qemuPeripheralDefaults,
  qemuSerialDefaults,
} from '../boards/devices.ts'
import {
  aliasesAreDistinct,
  checkController,
  companionsHaveMasters,
  forgetGeneratedAliases,
  indexesAreDistinct,
  isEmptyPciAddress,
  readCommonParts,
  usbIsEnabled,
} from './checks.ts'
import {
  addHostdevControllers,
  addImpliedControllers,
  nameUsbMaster,
  orderControllers,
} from './controllers.ts'
import { assignQemuAddresses } from './qemu-addresses.ts'
import {
  addQemuControllers,
  checkQemuController,
  leaveOutBuiltInControllers,
  qemuControllerDefaults,
} from './qemu-controllers.ts'

const printEmptyAddress: Rule = where(isEmptyPciAddress, (address) => {
  for (const name of ['domain', 'bus', 'slot', 'function']) address.dropSettingQuietly(name)
  address.withoutDefault = ['domain', 'bus', 'slot', 'function']
})

/** What has not been assigned is printed as zeroes. */
const completeS390Address: Rule = inOrder(
  where('@type=ccw', defaultTo('@cssid', '0x0'), defaultTo('@ssid', '0x0'), defaultTo('@devno', '0x0000')),
  where('zpci/@uid or zpci/@fid', defaultTo('zpci/@uid', '0x0000'), defaultTo('zpci/@fid', '0x00000000')),
)

export const printAddress: Rule = each('address', printEmptyAddress, completeS390Address)

export const busRules: readonly RuleSet[] = fromStages({
  deactivate: [forgetGeneratedAliases],
  read: [readCommonParts, each('devices/controller', nameUsbMaster), orderControllers, addHostdevControllers],
  qemuDevices: [addQemuPeripherals, addQemuControllers],
  complete: [addImpliedControllers],
  qemuDefaults: [
    qemuPeripheralDefaults,
    each('devices/serial', qemuSerialDefaults),
    each('devices/interface', qemuInterfaceDefaults),
    qemuControllerDefaults,
  ],
  qemuAddresses: [assignQemuAddresses],
  check: [each('devices/controller', checkController), indexesAreDistinct, usbIsEnabled, aliasesAreDistinct],
  checkWhole: [companionsHaveMasters],
  qemuCheck: [each('devices/controller', checkQemuController)],
  migrate: [leaveOutQemuDefaults, leaveOutBuiltInControllers],
  print: [each('devices/*', printAddress)],
})
