import type { Difference } from '../../match/difference.ts'
import { busNumberOf, lastListedBus } from '../../match/drift/bridges.ts'
import { devicesOf, guestOf } from '../../normalize/domain/guest.ts'
import type { Draft } from '../draft.ts'
import type { Drift } from '../drift.ts'
import type { Places } from './places.ts'

/**
 * Where a template lists its own root ports, unused ones past the last of them are drift. So those that this plan
 * empties go with it, or the next plan would have to take them out.
 */
export function dropIdleBridges(drift: Drift, places: Places, draft: Draft): Difference[] {
  const [desired, actual] = [guestOf(drift.desired).child('devices'), guestOf(drift.actual).child('devices')]
  const lastListed = lastListedBus(drift.desired)
  if (!desired || !actual || drift.differences.length === 0) return []
  const unlisted = devicesOf(drift.actual, 'controller')
    .filter((one) => busNumberOf(one) > lastListed && places.keepsBus(one))
    .toSorted((one, other) => busNumberOf(other) - busNumberOf(one))
  const idle = new Set<number>()
  const inUse = places.pciBusesInUse()
  // A bridge sits on a bus with a lower number, which may be idle too once the bridge is gone.
  for (const bridge of unlisted) {
    const bus = busNumberOf(bridge)
    if (inUse.some((use) => use.bus >= bus && !idle.has(busNumberOf(use.device)))) break
    idle.add(bus)
  }
  draft.withdraw(
    desired,
    ({ name, settings }) =>
      name === 'controller' && settings.type === 'pci' && idle.has(Number(settings.index)),
  )
  return unlisted.slice(0, idle.size).map((child) => ({ desired, actual, kind: 'extra', part: { child } }))
}
