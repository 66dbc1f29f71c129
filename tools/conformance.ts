import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { defaultCorpusFolder } from './conformance/corpus.ts'
import { measureCorpus } from './conformance/measures.ts'

const given = process.argv[2] ?? defaultCorpusFolder
const folder = [given, join(given, 'corpus')].find((candidate) => existsSync(join(candidate, 'index.tsv')))

if (folder === undefined) {
  console.error(`${given} holds no corpus (index.tsv). Usage: npm run conformance [DIR]`)
  process.exitCode = 2
} else {
  for (const { name, passed, total } of measureCorpus(folder)) {
    const percent = total > 0 ? `${((100 * passed) / total).toFixed(2)}%` : '-'
    console.log(`${name.padEnd(40)}${percent.padStart(8)}  ${passed} of ${total}`)
  }
}
