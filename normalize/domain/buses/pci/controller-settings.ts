import { numberAt } from '../../../paths.ts'
import type { ValueAlong } from '../../../places.ts'
import type { Step } from '../../../rules/rule-set.ts'
import { formatHex } from '../../../values/numbers.ts'
import type { Board } from '../../boards/board.ts'
import type { DeviceView } from '../../guest.ts'
import { type ControllerModel, controllersOf } from '../controllers.ts'
import { pciAddressOf } from './devices.ts'
import { MOST_BUSES } from './topology.ts'

type Chip = ValueAlong<'domain/devices/controller', 'model/@name'>

const CHIPS = new Map<ControllerModel | undefined, Chip>([
  ['pci-bridge', 'pci-bridge'],
  ['dmi-to-pci-bridge', 'i82801b11-bridge'],
  ['pcie-to-pci-bridge', 'pcie-pci-bridge'],
  ['pcie-root-port', 'pcie-root-port'],
  ['pcie-switch-upstream-port', 'x3130-upstream'],
  ['pcie-switch-downstream-port', 'xio3130-downstream'],
  ['pci-expander-bus', 'pxb'],
  ['pcie-expander-bus', 'pxb-pcie'],
])

/** The default chip (<model name>) of a PCI controller. Most root buses have none. */
export function usualChipOf(controller: DeviceView<'controller'>, board: Board): Chip | undefined {
  const model = controller.get('model')
  if (model === 'pci-root') return board.hasSeveralRoots ? 'spapr-pci-host-bridge' : undefined
  return CHIPS.get(model)
}

/** Fills in each PCI controller's chip, and the <target> numbers that follow from its index and address. */
export const completePciControllers: Step<'domain'> = (guest, { target: { board } }) => {
  const controllers = controllersOf(guest, 'pci').filter((one) => usualChipOf(one, board))
  if (controllers.length === 0) return
  let lowestBusNumber = controllers.reduce(
    (lowest, one) => Math.min(lowest, one.child('target')?.number('busNr') ?? lowest),
    MOST_BUSES,
  )
  const rootNumbers = new Set(
    board.hasSeveralRoots ? controllers.map((one) => numberAt(one, 'target/@index')) : [],
  )
  let nextRoot = 1
  for (const controller of controllers) {
    const chip = usualChipOf(controller, board)
    if (!chip) continue
    controller.ensure('model').fill('name', chip)
    const index = controller.number('index') ?? 0
    const { slot = 0, function: number = 0 } = pciAddressOf(controller) ?? {}
    const target = controller.ensure('target')
    if (chip === 'pci-bridge') target.fill('chassisNr', index)
    if (chip === 'pcie-root-port') target.fill('chassis', index).fill('port', formatHex(slot * 8 + number, 1))
    if (chip === 'xio3130-downstream') target.fill('chassis', index).fill('port', formatHex(slot, 1))
    if (chip.startsWith('pxb') && !target.has('busNr')) {
      lowestBusNumber -= 2
      target.set('busNr', lowestBusNumber)
    }
    if (chip === 'spapr-pci-host-bridge' && !target.has('index')) {
      while (rootNumbers.has(nextRoot)) nextRoot++
      target.set('index', index === 0 ? 0 : nextRoot++)
    }
  }
}
