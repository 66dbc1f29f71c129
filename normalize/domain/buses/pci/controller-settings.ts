import type { Rule } from '../../../legacy/rule.ts'
import type { ModelNode } from '../../../model.ts'
import { numberAt } from '../../../paths.ts'
import { formatHex } from '../../../values/numbers.ts'
import { controllersOf } from '../controllers.ts'
import { pciAddressOf } from './devices.ts'
import { MOST_BUSES } from './topology.ts'

const CHIPS = new Map([
  ['pci-bridge', 'pci-bridge'],
  ['dmi-to-pci-bridge', 'i82801b11-bridge'],
  ['pcie-to-pci-bridge', 'pcie-pci-bridge'],
  ['pcie-root-port', 'pcie-root-port'],
  ['pcie-switch-upstream-port', 'x3130-upstream'],
  ['pcie-switch-downstream-port', 'xio3130-downstream'],
  ['pci-expander-bus', 'pxb'],
  ['pcie-expander-bus', 'pxb-pcie'],
])

/** Names each PCI controller's chip, and numbers it by its index and its place. */
export const completePciControllers: Rule = (domain, context) => {
  const controllers = controllersOf(domain, 'pci')
  let lowestBusNumber = controllers.reduce(
    (lowest, one) => Math.min(lowest, numberAt(one, 'target/@busNr') ?? lowest),
    MOST_BUSES,
  )
  for (const controller of controllers) {
    const chip = CHIPS.get(controller.get('model') ?? '')
    const address = pciAddressOf(controller)
    if (!chip || !address) continue
    const untyped: ModelNode = controller
    const model = untyped.ensure('model').fill('name', chip)
    if (!model.is('name', chip) && !(chip === 'pcie-root-port' && model.is('name', 'ioh3420'))) {
      context.legacyRefuse(
        'conflicting-settings',
        `a ${controller.get('model')} is made with the chip '${chip}'`,
        model,
        'name',
      )
    }
    const index = controller.number('index') ?? 0
    const target = controller.ensure('target')
    if (chip === 'pci-bridge') target.fill('chassisNr', index)
    if (chip === 'pcie-root-port')
      target.fill('chassis', index).fill('port', formatHex(address.slot * 8 + address.function, 1))
    if (chip === 'xio3130-downstream') target.fill('chassis', index).fill('port', formatHex(address.slot, 1))
    if (chip.startsWith('pxb') && !target.has('busNr')) {
      lowestBusNumber -= 2
      target.set('busNr', lowestBusNumber)
    }
    if (index <= address.bus) {
      context.legacyRefuse(
        'invalid-address',
        `the controller with index ${index} must be on a bus with a lower number`,
        controller.ensure('address'),
        'bus',
      )
    }
  }
}
