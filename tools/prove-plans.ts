import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { Random } from './generator/random.ts'
import { releaseNamed, requireHost } from './plans/host.ts'
import { planTrials } from './plans/trials.ts'

const { values } = parseArgs({
  options: {
    release: { type: 'string', default: '12.8.0' },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '300' },
    prefix: { type: 'string', default: 'plan' },
    evidence: { type: 'string' },
  },
})
const release = releaseNamed(values.release)
requireHost(release)

const totals = { trials: 0, held: 0, lost: 0, now: 0, later: 0 }
for (const trial of planTrials(
  Number(values.count),
  release,
  values.prefix,
  new Random(Number(values.seed)),
)) {
  totals.trials++
  totals.held += Number(trial.faults.length === 0)
  totals.lost += Number(trial.losses.length > 0)
  totals.now += trial.changesNow
  totals.later += trial.changesLater
  if (trial.faults.length === 0) continue
  console.log(`${totals.trials}. ${trial.name}\n${trial.faults.map((fault) => `    ${fault}`).join('\n')}`)
  if (values.evidence === undefined) continue
  mkdirSync(values.evidence, { recursive: true })
  writeFileSync(join(values.evidence, `${totals.trials}.txt`), trial.evidence)
}
console.log(`plans that held: ${totals.held} of ${totals.trials}; that lost something: ${totals.lost}`)
console.log(`changes made now: ${totals.now}; left for the next start: ${totals.later}`)
