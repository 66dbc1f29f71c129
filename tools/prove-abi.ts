import { appendFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { Random } from './generator/random.ts'
import { abiTrials, agrees } from './plans/abi-trials.ts'
import { releaseNamed, requireHost } from './plans/host.ts'

const { values } = parseArgs({
  options: {
    release: { type: 'string', default: '12.8.0' },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '1000' },
    prefix: { type: 'string', default: 'abi' },
    evidence: { type: 'string' },
  },
})
const release = releaseNamed(values.release)
requireHost(release)

const totals = { trials: 0, agreed: 0, mismatches: 0 }
for (const trial of abiTrials(
  Number(values.count),
  release,
  values.prefix,
  new Random(Number(values.seed)),
)) {
  totals.trials++
  totals.agreed += Number(agrees(trial))
  totals.mismatches += Number(trial.mismatch !== undefined)
  if (values.evidence !== undefined) appendFileSync(values.evidence, `${JSON.stringify(trial)}\n`)
  if (!agrees(trial))
    console.log(`${trial.name}\n    ${trial.mismatch ?? `libvirt takes it, but we report ${trial.paths[0]}`}`)
}
console.log(
  `agreed with libvirt: ${totals.agreed} of ${totals.trials}; it found a mismatch in ${totals.mismatches}`,
)
