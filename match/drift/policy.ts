import type { Policy } from '../compare.ts'
import { isLibvirtsChoice } from './choices.ts'
import { distance, identify } from './identify.ts'
import type { Origin } from './ruling.ts'
import { rulingOn } from './rulings.ts'

/** Every difference between the two normal forms counts. */
export const exactPolicy: Policy = {
  canonical: ({ desired }) => desired,
  identify,
  distance,
  counts: () => true,
}

/** What libvirt chose where the template is silent does not count. */
export function driftPolicy(origin: Origin): Policy {
  return {
    ...exactPolicy,
    counts: (difference) => {
      const verdict = rulingOn(difference, origin)
      return verdict === 'undecided' ? !isLibvirtsChoice(difference, origin.isRunning) : verdict === 'drift'
    },
  }
}
