import type { Driver } from '../../normalize/context.ts'
import { type NormalizeOptions, normalize } from '../../normalize/normalize.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Input } from '../../xml/document.ts'
import type { Answer, CorpusEntry } from './corpus.ts'

export interface Comparison {
  name: string
  theirs: Answer
  ours: Answer
}

/** What we make of a document, by default under the flags with which libvirt's answers were recorded. */
export function ourAnswer(input: Input, options: NormalizeOptions): Answer {
  // The generic driver's answers come from libvirt's test driver, with its simulated host.
  const host = options.driver === 'generic' ? 'test' : undefined
  try {
    return { xml: normalize(input, { secure: true, inactive: true, host, ...options }).xml }
  } catch (error) {
    if (!(error instanceof VirXmlError)) throw error
    const first = error.diagnostics.find(({ severity }) => severity === 'error')
    return { error: `${first?.path}: ${first?.message}` }
  }
}

/** The same text, or both refuse; the wording of a refusal is our own. */
export function agree({ theirs, ours }: Comparison): boolean {
  return theirs.xml === ours.xml
}

export function compareOutputs(corpus: CorpusEntry[], driver: Driver): Comparison[] {
  return corpus.flatMap((entry) => {
    const theirs = entry.answer(driver)
    return theirs ? [{ name: entry.path, theirs, ours: ourAnswer(entry.input(), { driver }) }] : []
  })
}
