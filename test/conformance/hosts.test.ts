import { describe, expect, it } from 'vitest'
import { resolveHost } from '../../hosts/host.ts'
import { hostMeasures, readHostRows, scoreOnHost } from '../../tools/conformance/hosts.ts'
import { firmwareGuests } from '../../tools/fresh/firmware.ts'
import { mutatedGuests } from '../../tools/fresh/mutated.ts'
import { Random } from '../../tools/generator/random.ts'
import { askWholeHost } from '../../tools/oracle/whole-host.ts'
import { hasReference, oracleHosts } from '../../tools/reference.ts'

// Guests were started on two of the releases only.
const DEFINED = { refusals: 0.99, output: 0.995, drift: 0.995 }
const STARTED = { ...DEFINED, starts: 0.85, quiet: 1, 'live-drift': 0.99 }
const FLOORS = { '7.0.0': DEFINED, '9.0.0': STARTED, '11.3.0': DEFINED, '12.8.0': STARTED }

describe.skipIf(!hasReference).each(Object.entries(FLOORS))(
  'a real host with libvirt %s',
  (release, floors) => {
    it.each(Object.entries(floors))('holds %s at %d', (name, floor) => {
      const { total, misses } = scoreOnHost(hostMeasures[name], release, readHostRows(release))
      expect(total).toBeGreaterThan(50)
      expect(1 - misses.length / total).toBeGreaterThanOrEqual(floor)
    })
  },
)

// The newest suite moves on with Debian, away from its built-in host.
describe.skipIf(!hasReference).each(['7.0.0', '9.0.0', '11.3.0'])(
  'a live host with libvirt %s',
  (release) => {
    it('agrees on guests that are not in the corpus', async () => {
      const random = new Random(11)
      const taken = readHostRows(release).flatMap(({ xml, defined }) => (defined ? xml : []))
      const guests = [
        ...mutatedGuests(taken, release, 600, random),
        ...firmwareGuests(resolveHost(oracleHosts[release]), 300, random),
      ]
      const rows = await askWholeHost(release, guests, false)
      for (const name of ['refusals', 'output', 'drift']) {
        const { total, misses } = scoreOnHost(hostMeasures[name], release, rows)
        expect(total).toBeGreaterThan(150)
        expect(1 - misses.length / total, name).toBeGreaterThan(name === 'refusals' ? 0.95 : 0.98)
      }
    })
  },
)
