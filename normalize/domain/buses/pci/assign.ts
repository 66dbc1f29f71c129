import { nodesAt } from '../../../paths.ts'
import type { Step } from '../../../rules/rule-set.ts'
import { addControllers, controllersOf } from '../controllers.ts'
import { completePciControllers } from './controller-settings.ts'
import { pciAddressOf } from './devices.ts'
import { Round } from './round.ts'
import { assignZpciIds } from './zpci.ts'

/** Adds the controllers that the devices need, with room for one more device to be plugged in later. */
const addNeededBuses: Step<'domain'> = (guest, context) => {
  const round = new Round(guest, context, true)
  const { topology } = round
  const [root, ...given] = topology.models
  if (!root) return
  round.reserveGiven()
  if (root === 'pci-root' && !topology.isFull) topology.reserveNext({ plug: 'pci' })
  round.assignRest()
  if (root === 'pcie-root' && given.length === 0 && topology.models.length > 1)
    topology.reserveNext({ plug: 'pcie' })
  const present = new Set(controllersOf(guest, 'pci').map((controller) => controller.number('index')))
  // A new controller needs a slot too, which may take yet another bus.
  for (let index = 1; index < topology.models.length; index++) {
    const plug = topology.models[index]
    if (plug && plug !== 'pci-root' && !present.has(index)) topology.reserveNext({ plug })
  }
  const { models } = topology
  addControllers(guest, context.target, 'pci', models.keys(), (index) => models[index])
}

const markSharedSlots: Step<'domain'> = (guest) => {
  const placed = nodesAt(guest, 'devices/*').flatMap((device) => {
    const address = pciAddressOf(device)
    return address ? [{ device, slot: address.bus * 32 + address.slot, isFirst: address.function === 0 }] : []
  })
  const shared = new Set(placed.filter(({ isFirst }) => !isFirst).map(({ slot }) => slot))
  for (const { device, slot, isFirst } of placed)
    if (isFirst && shared.has(slot)) device.ensure('address').fill('multifunction', 'on')
}

export const assignPciAddresses: Step<'domain'> = (guest, context) => {
  const { ignoresPci, hasZpci } = context.target.board
  if (ignoresPci) return
  addNeededBuses(guest, context)
  const round = new Round(guest, context, false)
  round.reserveGiven()
  round.assignRest()
  if (hasZpci) assignZpciIds([...round.needs.keys()], context)
  markSharedSlots(guest, context)
  completePciControllers(guest, context)
}
