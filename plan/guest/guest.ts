import { devicesOf } from '../../normalize/domain/guest.ts'
import { Carrier } from '../carry.ts'
import { type Draft, pieceOf } from '../draft.ts'
import type { Drift } from '../drift.ts'
import type { Outcome, Planner } from '../planner.ts'
import { busOf } from './addresses.ts'
import { guestChoicesThatFit } from './choices.ts'
import { Hotplug } from './hotplug.ts'
import { dropIdleBridges } from './idle-bridges.ts'
import type { LiveGuest } from './live.ts'
import { Places } from './places.ts'
import { controllersByBus } from './slots.ts'
import { updates } from './updates.ts'

const MOVED = 'the device moves, since another change takes its address or its bus'
const IDLE = 'nothing is left on it, and the template does not list it'

/** Next to the controllers that are carried over, libvirt would number the template's own differently. */
function numberControllers({ desired }: Drift, draft: Draft): void {
  for (const controller of devicesOf(desired, 'controller')) {
    const index = controller.setting('index')
    if (index && !index.source) draft.set(controller, 'index', index.value)
  }
}

/** A device that was plugged in by hand before it came into the template is defined as it runs. */
function adoptPluggedDevices({ running: { stored, live }, places, draft }: LiveGuest): void {
  const controllers = controllersByBus(live.actual)
  for (const device of stored.unpairedDevices('desired')) {
    const plugged = live.counterpartOf(device)
    const [mac, address] = [plugged?.child('mac'), plugged?.child('address')]
    if (mac && !device.child('mac')?.has('address')) draft.put(device, pieceOf(mac))
    if (!address?.is('type', 'pci') || live.touches(device) || places.addressOf(device)) continue
    const controller = controllers.get(busOf(device, pieceOf(address)))
    if (controller && places.keepsBus(controller) && !places.isTaken(device, pieceOf(address)))
      places.assign(device, pieceOf(address), draft)
  }
}

function liveOutcomes(guest: LiveGuest): Outcome[] {
  adoptPluggedDevices(guest)
  const hotplug = new Hotplug(guest)
  // What leaves goes first, since a new device may need its name or its place.
  return [...updates(guest), ...hotplug.unplugs(), ...hotplug.plugs()]
}

/** The predicted addresses are those of a newly defined guest, and would mislead in the list of changes. */
function forgetPredictedAddresses(stored: Drift): void {
  for (const device of stored.unpairedDevices('desired')) {
    const address = device.child('address')
    if (!address?.source) address?.drop()
  }
}

export const planGuest: Planner = ({ stored, live, draft, virsh, targets, isFromRunning, isPaused }) => {
  const target = targets.actual
  const places = new Places(
    stored,
    targets.desired.arch === target.arch && targets.desired.board.name === target.board.name,
  )
  const stillFits = guestChoicesThatFit(stored, places, isFromRunning)
  new Carrier(stored, draft, stillFits, target).carryInto(stored.desired, stored.actual)
  numberControllers(stored, draft)
  places.assignDrives(draft)
  const guest = live && {
    running: live.running,
    liveDocument: live.document,
    draft,
    places,
    virsh,
    target,
    isPaused,
  }
  const outcomes = guest && places.isSameBoard ? liveOutcomes(guest) : []
  forgetPredictedAddresses(stored)
  const sideEffects = [
    ...places.moves().map((difference) => ({ difference, reason: MOVED, isDestructive: true })),
    ...dropIdleBridges(stored, places, draft).map((difference) => ({
      difference,
      reason: IDLE,
      isDestructive: false,
    })),
  ]
  return { sideEffects, outcomes }
}
