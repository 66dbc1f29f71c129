import { parseArgs } from 'node:util'
import { createTwoFilesPatch } from 'diff'
import { drivers } from '../normalize/context.ts'
import { readCorpus } from './conformance/corpus.ts'
import { summarizeMisses } from './conformance/misses.ts'
import { agree, compareOutputs } from './conformance/outputs.ts'
import { comparePairs } from './conformance/pairs.ts'

const { values } = parseArgs({
  options: {
    driver: { type: 'string' },
    files: { type: 'string', default: '' },
    lines: { type: 'string', default: '' },
    most: { type: 'string', default: '40' },
    diff: { type: 'boolean' },
  },
})

const files = new RegExp(values.files)
const corpus = readCorpus().filter(({ path }) => files.test(path))
for (const driver of [...drivers, 'pairs' as const].filter((name) => name === (values.driver ?? name))) {
  const comparisons = driver === 'pairs' ? comparePairs(corpus) : compareOutputs(corpus, driver)
  const misses = comparisons.filter((comparison) => !agree(comparison))
  const report = values.diff
    ? misses.map(({ name, theirs, ours }) =>
        createTwoFilesPatch(name, 'ours', theirs.xml ?? theirs.error, ours.xml ?? ours.error, '', '', {
          context: 2,
        }),
      )
    : summarizeMisses(misses, new RegExp(values.lines))
  console.log(`${driver}: ${comparisons.length - misses.length} of ${comparisons.length} agree`)
  for (const entry of report.slice(0, Number(values.most))) console.log(entry)
}
