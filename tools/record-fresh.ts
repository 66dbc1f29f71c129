import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { resolveHost } from '../hosts/host.ts'
import { readHostRows } from './conformance/hosts.ts'
import { firmwareGuests } from './fresh/firmware.ts'
import { manualGuests } from './fresh/manual.ts'
import { mutatedGuests } from './fresh/mutated.ts'
import { Random } from './generator/random.ts'
import { askWholeHost } from './oracle/whole-host.ts'
import { type OracleRelease, oracleHosts } from './reference.ts'

const USAGE = `Puts new guests to the four whole hosts, and saves the answers for 'conformance:hosts -- --answers DIR'.

  npm run conformance:record -- [OPTIONS] DIR

  --kind KIND     mutated (corpus guests with an edit or two; the default), firmware or manual
  --count N       guests for each host (default: 1000)
  --seed N
  --start         also start them
  --release LIST  only these releases, such as 9.0.0,12.8.0`

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    kind: { type: 'string', default: 'mutated' },
    count: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    start: { type: 'boolean', default: false },
    release: { type: 'string' },
  },
})
const count = Number(values.count)

const kinds = new Map<string, (release: OracleRelease, random: Random) => string[]>([
  [
    'mutated',
    (release, random) => {
      const taken = readHostRows(release).flatMap(({ xml, defined }) => (defined ? xml : []))
      return mutatedGuests(taken, release, count, random)
    },
  ],
  ['firmware', (release, random) => firmwareGuests(resolveHost(oracleHosts[release]), count, random)],
  ['manual', (_, random) => manualGuests(random).slice(0, count)],
])

const [folder, make] = [positionals[0], kinds.get(values.kind)]
if (!folder || !make) {
  console.error(USAGE)
  process.exit(2)
}
mkdirSync(folder, { recursive: true })
const releases = Object.keys(oracleHosts) as OracleRelease[]
for (const release of releases.filter((one) => values.release?.split(',').includes(one) ?? true)) {
  const rows = await askWholeHost(release, make(release, new Random(Number(values.seed))), values.start)
  writeFileSync(join(folder, `${release}.jsonl`), rows.map((row) => `${JSON.stringify(row)}\n`).join(''))
}
