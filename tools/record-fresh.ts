import { execFileSync } from 'node:child_process'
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
import { hostCommand, type OracleRelease, oracleHosts, oracleSuites } from './reference.ts'
import { releaseAt } from './witnesses/ask-host.ts'

const USAGE = `Puts new guests to the four whole hosts, and saves the answers for 'conformance:hosts -- --answers DIR'.

  record-fresh.ts [OPTIONS] DIR

  --kind KIND     mutated (corpus guests with an edit or two; the default), firmware or manual
  --count N       guests for each host (default: 1000)
  --seed N
  --start         also start them
  --connect URI   ask this running host, and start none (repeatable)`

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    kind: { type: 'string', default: 'mutated' },
    count: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    start: { type: 'boolean', default: false },
    connect: { type: 'string', multiple: true },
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
for (const uri of values.connect ?? []) {
  const release = releaseAt(uri)
  if (!(release in oracleHosts)) throw new Error(`${uri} has libvirt ${release}, which no built-in host has`)
  const guests = make(release as OracleRelease, new Random(Number(values.seed)))
  const rows = askWholeHost(uri, guests, values.start)
  writeFileSync(join(folder, `${release}.jsonl`), rows.map((row) => `${JSON.stringify(row)}\n`).join(''))
}
for (const suite of values.connect ? [] : Object.values(oracleSuites)) {
  const self = [process.execPath, '--import=tsx', ...process.argv.slice(1)]
  execFileSync(hostCommand, [suite, 'sh', '-c', '"$@" --connect "$LIBVIRT_DEFAULT_URI"', 'sh', ...self], {
    stdio: 'inherit',
  })
}
