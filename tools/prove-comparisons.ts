import { parseArgs } from 'node:util'
import { groupBy } from '../normalize/group.ts'
import { readCorpus } from './conformance/corpus.ts'
import { detachTrials } from './conformance/detach.ts'
import { seededChanges } from './conformance/seeded-drift.ts'
import { Random } from './generator/random.ts'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '3000' },
    list: { type: 'boolean' },
  },
})
const corpus = readCorpus()

for (const [outcome, trials] of groupBy(detachTrials(corpus), (trial) => trial.outcome)) {
  console.log(`detach, ${outcome}: ${trials.length}`)
  if (values.list && outcome !== 'removed')
    for (const { name, fragment } of trials) console.log(`  ${name} ${fragment}`)
}

const edits = seededChanges(corpus, Number(values.count), new Random(Number(values.seed)))
const changes = edits.filter(({ isNoDrift }) => !isNoDrift)
console.log(
  `seeded edits that alter only device order, or a MAC or machine left to libvirt: ${edits.length - changes.length}`,
)
const missed = changes.filter(({ isCaught }) => !isCaught)
console.log(`seeded changes caught: ${changes.length - missed.length} of ${changes.length}`)
if (values.list) for (const { name, change } of missed) console.log(`  ${name} ${change}`)
