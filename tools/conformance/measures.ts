import { validate } from '../../validate/validate.ts'
import { type CorpusEntry, readCorpus } from './corpus.ts'
import { falseDrift } from './drift.ts'
import { measureFaults } from './faults.ts'
import { agree, type Comparison, compareOutputs } from './outputs.ts'
import { comparePairs } from './pairs.ts'

export interface Measure {
  name: string
  passed: number
  total: number
}

function share<Case>(name: string, cases: Case[], passes: (one: Case) => boolean): Measure {
  return { name, passed: cases.filter(passes).length, total: cases.length }
}

function verdictMeasures(corpus: CorpusEntry[]): Measure[] {
  return [...(corpus[0]?.verdicts.keys() ?? [])].map((libvirt) =>
    share(
      `verdict agreement, ${libvirt}`,
      corpus,
      ({ input, type, verdicts }) => validate(input(), { type, libvirt }).valid === verdicts.get(libvirt),
    ),
  )
}

function outputMeasures(corpus: CorpusEntry[]): Measure[] {
  const isAccepted = ({ theirs }: Comparison): boolean => theirs.xml !== undefined
  const [generic, qemu] = [compareOutputs(corpus, 'generic'), compareOutputs(corpus, 'qemu')]
  const all = [...generic, ...qemu]
  const templates = qemu.filter(({ name }) => name.startsWith('templates/'))
  return [
    share('exact output, generic', generic.filter(isAccepted), agree),
    share('exact output, qemu', qemu.filter(isAccepted), agree),
    share('exact output, qemu templates', templates.filter(isAccepted), agree),
    share(
      'refusals',
      all.filter((one) => !isAccepted(one)),
      agree,
    ),
    share('not refused where libvirt accepts', all.filter(isAccepted), ({ ours }) => ours.xml !== undefined),
  ]
}

/** Every measure of how well we agree with real libvirt on a corpus. */
export function measureCorpus(folder: string): Measure[] {
  const corpus = readCorpus(folder)
  const faults = Object.entries(measureFaults(folder)).map(([name, { passed, total }]) => ({
    name,
    passed,
    total,
  }))
  const drift = share(
    'no drift from input to answer',
    falseDrift(corpus),
    ({ changes }) => changes.length === 0,
  )
  const pairs = share("exact output, libvirt's own test pairs", comparePairs(corpus), agree)
  return [...verdictMeasures(corpus), ...faults, ...outputMeasures(corpus), pairs, drift]
}
