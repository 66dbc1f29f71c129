import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { groupBy } from '../normalize/group.ts'
import { readCorpus } from './conformance/corpus.ts'
import { summarizeMisses } from './conformance/misses.ts'
import type { Comparison } from './conformance/outputs.ts'
import { agree, ourAnswer } from './conformance/outputs.ts'
import { type FreshCase, generatedDocuments, generatedGuests, mixedGuests } from './fresh/documents.ts'
import { Random } from './generator/random.ts'
import { askLibvirt, type Question } from './oracle/ask.ts'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '1000' },
    kind: { type: 'string', default: '' },
    path: { type: 'string', default: '' },
    migratable: { type: 'boolean' },
    lines: { type: 'string', default: '' },
    most: { type: 'string', default: '0' },
    /** A file for the documents on which we disagree, with both answers, as JSON. */
    save: { type: 'string' },
  },
})

const count = Number(values.count)
const random = new Random(Number(values.seed))
const kinds: Record<string, () => FreshCase[]> = {
  'mixed guests': () => mixedGuests(readCorpus(), count, random),
  'generated guests': () => generatedGuests(count, random, values.path),
  'generated other types': () =>
    (['network', 'storagepool', 'interface', 'secret'] as const).flatMap((type) =>
      generatedDocuments(type, count / 4, random),
    ),
}

function share(name: string, comparisons: Comparison[]): string {
  const agreed = comparisons.filter(agree).length
  return `${name} ${((100 * agreed) / comparisons.length).toFixed(1)}% (${agreed} of ${comparisons.length})`
}

const { migratable } = values
const flags: Question['flags'] = migratable ? ['secure', 'inactive', 'migratable'] : ['secure', 'inactive']
const misses: (Comparison & FreshCase)[] = []
for (const [kind, make] of Object.entries(kinds).filter(([name]) => name.includes(values.kind))) {
  const cases = make()
  const answers = askLibvirt(cases.map((one) => ({ ...one, flags })))
  const comparisons = cases.flatMap((one, index) => {
    const theirs = answers[index]
    return theirs
      ? [
          {
            ...one,
            name: `${one.driver} ${index}`,
            theirs,
            ours: ourAnswer(one.xml, { driver: one.driver, migratable }),
          },
        ]
      : []
  })
  for (const [driver, ofDriver] of groupBy(comparisons, (one) => one.driver)) {
    const byVerdict = groupBy(ofDriver, ({ theirs }) => theirs.xml !== undefined)
    console.log(
      `${kind}, ${driver}: ${share('exact output', byVerdict.get(true) ?? [])}, ${share('refusals', byVerdict.get(false) ?? [])}`,
    )
  }
  misses.push(...comparisons.filter((one) => !agree(one)))
}
for (const line of summarizeMisses(misses, new RegExp(values.lines)).slice(0, Number(values.most)))
  console.log(line)
if (values.save) writeFileSync(values.save, JSON.stringify(misses))
