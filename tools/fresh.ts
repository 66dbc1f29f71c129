import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { groupBy } from '../normalize/group.ts'
import { validate } from '../validate/validate.ts'
import { readCorpus } from './conformance/corpus.ts'
import { summarizeMisses } from './conformance/misses.ts'
import { agree } from './conformance/outputs.ts'
import { compareFresh, type FreshComparison, olderReleases } from './fresh/compare.ts'
import { generatedDocuments, generatedGuests, mixedGuests } from './fresh/documents.ts'
import { loneDevices } from './fresh/lone-devices.ts'
import { manualExamples } from './fresh/manual.ts'
import { Random } from './generator/random.ts'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '1000' },
    /** Only the kinds whose name contains this. */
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
const { migratable } = values
const kinds: [string, (random: Random) => FreshComparison[]][] = [
  ['mixed guests', (random) => compareFresh(mixedGuests(readCorpus(), count, random), { migratable })],
  ['generated guests', (random) => compareFresh(generatedGuests(count, random, values.path), { migratable })],
  [
    'generated other types',
    (random) =>
      (['network', 'storagepool', 'interface', 'secret'] as const).flatMap((type) =>
        compareFresh(generatedDocuments(type, count / 4, random), { migratable }),
      ),
  ],
  ["the manual's examples", (random) => compareFresh(manualExamples(random), { migratable })],
  ['lone devices', (random) => loneDevices(readCorpus(), count, random)],
  ...olderReleases.map((libvirt): (typeof kinds)[number] => [
    `older release ${libvirt}`,
    (random) => {
      const cases = [...mixedGuests(readCorpus(), count / 2, random), ...manualExamples(random)]
      const ofQemu = cases.filter(({ driver }) => driver === 'qemu')
      // What is too new for a release is an error of `validate`, whereas `normalize` drops it.
      return compareFresh(ofQemu, { libvirt, migratable }).filter(
        ({ xml, theirs }) => theirs.xml !== undefined || validate(xml, { libvirt }).valid,
      )
    },
  ]),
]

function share(name: string, all: FreshComparison[], holds: (one: FreshComparison) => boolean): string {
  const held = all.filter(holds).length
  return `${name} ${((100 * held) / all.length).toFixed(1)}% (${held} of ${all.length})`
}

const misses: FreshComparison[] = []
for (const [kind, compare] of kinds.filter(([name]) => name.includes(values.kind))) {
  const comparisons = compare(new Random(Number(values.seed)))
  for (const [driver, ofDriver] of groupBy(comparisons, (one) => one.driver)) {
    const byVerdict = groupBy(ofDriver, ({ theirs }) => theirs.xml !== undefined)
    const [taken = [], refused = []] = [byVerdict.get(true), byVerdict.get(false)]
    const shares = [
      share('exact output', taken, agree),
      share('not refused', taken, ({ ours }) => ours.xml !== undefined),
      share('refusals', refused, agree),
    ]
    console.log(`${kind}, ${driver}: ${shares.join(', ')}`)
  }
  misses.push(
    ...comparisons.filter((one) => !agree(one)).map((one) => ({ ...one, name: `${kind}, ${one.name}` })),
  )
}
for (const line of summarizeMisses(misses, new RegExp(values.lines)).slice(0, Number(values.most)))
  console.log(line)
if (values.save) writeFileSync(values.save, JSON.stringify(misses))
