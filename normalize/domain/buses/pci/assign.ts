import { nodesAt } from '../../../paths.ts'
import type { Step } from '../../../rules/rule-set.ts'
import type { Device, Guest } from '../../guest.ts'
import { addControllers, controllersOf } from '../controllers.ts'
import { completePciControllers } from './controller-settings.ts'
import { pciAddressOf } from './devices.ts'
import { Round } from './round.ts'
import { assignZpciIds } from './zpci.ts'

/** How many slots of a plain PCI root bus remain after the chipset, a video card and one spare slot. */
const SURELY_FREE_SLOTS = 28

/** Most guests with plain PCI fit on the root bus, so the rehearsal (see `Round`) can be skipped. */
function fitsOnRootBus(guest: Guest): boolean {
  const buses = controllersOf(guest, 'pci')
  if (buses.length !== 1 || !buses[0]?.is('model', 'pci-root') || !buses[0].is('index', '0')) return false
  const devices = nodesAt(guest, 'devices/*')
  const isOnOtherBus = (device: Device): boolean =>
    Boolean(device.child('address')?.number('bus') && pciAddressOf(device))
  return devices.length <= SURELY_FREE_SLOTS && !devices.some(isOnOtherBus)
}

/** Adds the controllers that the devices need, with room for one more device to be plugged in later. */
const addNeededBuses: Step<'domain'> = (guest, context) => {
  const round = new Round(guest, context, true)
  const { topology } = round
  const [root, firstGiven] = topology.models
  if (!root) return
  round.reserveGiven()
  if (root === 'pci-root' && !topology.isFull) topology.reserveNext({ plug: 'pci' })
  round.assignRest()
  const { models } = topology
  if (root === 'pcie-root' && !firstGiven && models.length > 1) topology.reserveNext({ plug: 'pcie' })
  const present = new Set(controllersOf(guest, 'pci').map((controller) => controller.number('index')))
  // A new controller needs a slot too, which may take yet another bus.
  for (let index = 1; index < models.length; index++) {
    const plug = models[index]
    if (plug && plug !== 'pci-root' && !present.has(index)) topology.reserveNext({ plug })
  }
  addControllers(
    guest,
    context.target,
    'pci',
    models.map((_, index) => index),
    (index) => models[index],
  )
}

export const assignPciAddresses: Step<'domain'> = (guest, context) => {
  const { ignoresPci, hasZpci } = context.target.board
  if (ignoresPci) return
  if (!fitsOnRootBus(guest)) addNeededBuses(guest, context)
  const round = new Round(guest, context, false)
  round.reserveGiven()
  round.assignRest()
  if (hasZpci) assignZpciIds([...round.needs.keys()], context)
  for (const device of round.topology.firstInSharedSlots())
    device.ensure('address').fill('multifunction', 'on')
  completePciControllers(guest, context)
}
