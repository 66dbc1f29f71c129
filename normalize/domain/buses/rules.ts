import type { RuleSet } from '../../rules/rule-set.ts'
import { addedDeviceRules } from '../boards/devices.ts'
import { defaultModelRules } from '../boards/models.ts'
import { addressRules } from './addresses.ts'
import { aliasRules } from './aliases.ts'
import { controllerChecks } from './controller-checks.ts'
import { controllerOrderRules } from './controller-order.ts'
import { controllerListRules } from './controllers.ts'
import { devicePartRules } from './device-parts.ts'
import { pciChecks } from './pci/checks.ts'
import { usbRules } from './usb.ts'
import { vioInterruptRules } from './vio-interrupts.ts'

export const busRules: readonly RuleSet[] = [
  addedDeviceRules,
  ...aliasRules,
  ...devicePartRules,
  ...usbRules,
  controllerOrderRules,
  ...controllerListRules,
  ...defaultModelRules,
  ...addressRules,
  ...controllerChecks,
  ...pciChecks,
  vioInterruptRules,
]
