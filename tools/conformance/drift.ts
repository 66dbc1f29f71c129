import type { Change } from '../../match/change.ts'
import { diff } from '../../match/diff.ts'
import { drivers } from '../../normalize/context.ts'
import type { CorpusEntry } from './corpus.ts'

/** Each input beside what libvirt made of it: none of these is drift. */
export function falseDrift(corpus: CorpusEntry[]): { name: string; changes: Change[] }[] {
  return drivers.flatMap((driver) =>
    corpus.flatMap((entry) => {
      const actual = entry.answer(driver)?.xml
      return actual === undefined
        ? []
        : [{ name: `${driver}/${entry.path}`, changes: diff(entry.input(), actual, { driver }).changes }]
    }),
  )
}
