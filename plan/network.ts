import { partName } from '../match/difference.ts'
import { ifAt } from '../match/typed.ts'
import type { ModelNode } from '../normalize/model.ts'
import { valueAt } from '../normalize/paths.ts'
import { Carrier, type StillFits } from './carry.ts'
import type { Drift } from './drift.ts'
import { networkUpdates } from './network-updates.ts'
import type { Planner } from './planner.ts'

function modeOf(network: ModelNode): string | undefined {
  return valueAt(ifAt(network, 'network'), 'forward/@mode')
}

/** libvirt makes the bridge of these networks, where others use one of the host's or none. */
function ownsBridge(network: ModelNode): boolean {
  return ['nat', 'route', 'open', undefined].includes(modeOf(network))
}

function networkChoicesThatFit({ desired, actual }: Drift): StillFits {
  const isSameKind = (ownsBridge(desired) && ownsBridge(actual)) || modeOf(desired) === modeOf(actual)
  return (choice) => partName(choice) === 'uuid' || isSameKind
}

export const planNetwork: Planner = ({ stored, live, draft, virsh, targets }) => {
  new Carrier(stored, draft, networkChoicesThatFit(stored), targets.actual).carryInto(
    stored.desired,
    stored.actual,
  )
  return { sideEffects: [], outcomes: live ? networkUpdates(live.running, virsh) : [] }
}
