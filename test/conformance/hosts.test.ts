import { describe, expect, it } from 'vitest'
import { hostMeasures, readHostRows, scoreOnHost } from '../../tools/conformance/hosts.ts'
import { hasReference } from '../../tools/reference.ts'

// Guests were started on two of the releases only.
const FLOORS = {
  '7.0.0': { refusals: 0.87, drift: 0.85 },
  '9.0.0': { refusals: 0.83, quiet: 0.99, drift: 0.87, 'live-drift': 0.53 },
  '11.3.0': { refusals: 0.66, drift: 0.88 },
  '12.8.0': { refusals: 0.52, quiet: 1, drift: 0.87, 'live-drift': 0.54 },
}

describe.skipIf(!hasReference).each(Object.entries(FLOORS))(
  'a real host with libvirt %s',
  (release, floors) => {
    it.each(Object.entries(floors))('holds %s at %d', (name, floor) => {
      const { total, misses } = scoreOnHost(hostMeasures[name], release, readHostRows(release))
      expect(total).toBeGreaterThan(200)
      expect(1 - misses.length / total).toBeGreaterThanOrEqual(floor)
    })
  },
)
