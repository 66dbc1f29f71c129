import type { DocumentType } from '../../schemas/types.ts'
import type { Source } from '../../template/sources.ts'
import { TemplateSyntaxError } from '../../template/syntax/mark.ts'
import type { CheckOptions } from '../check.ts'
import type { PlacedFinding } from '../levels.ts'
import { isLibvirtBranch } from '../recognize.ts'
import { findingsIn } from './search.ts'
import { budgetFor, Trials } from './trials.ts'

export interface CheckedFile {
  /** That of the first document. */
  readonly type: DocumentType | undefined
  /** At the offsets of the file. */
  readonly findings: readonly PlacedFinding[]
}

/** Checks the templates, fragments or embedded documents of one file. */
export function checkSources(file: string, sources: readonly Source[], options: CheckOptions): CheckedFile {
  const budget = budgetFor(file)
  let type: DocumentType | undefined
  const findings = sources.flatMap((source): PlacedFinding[] => {
    const { outline, text, map } = source
    if (outline instanceof TemplateSyntaxError) {
      const { message, span } = outline
      return [{ code: 'malformed-template', severity: 'error', message, span: map.toSource(span) }]
    }
    // A macro may print anything at all, so only one that prints libvirt's elements is checked.
    const tops = [outline.main ?? [], outline.asides.filter((aside) => isLibvirtBranch(source, aside))].flat()
    return tops.flatMap((top) => {
      const trials = new Trials(source, top, source.isPart || top !== outline.main, options, budget)
      const found = findingsIn(top, text, trials)
      type ??= trials.all.find((trial) => trial.type)?.type
      return source.isSelector ? found.filter(({ code }) => !code.startsWith('missing-')) : found
    })
  })
  // A notice about the options comes with each document, but is reported only once.
  const isFirst = (notice: PlacedFinding): boolean =>
    findings.find(({ span, message }) => span.end === 0 && message === notice.message) === notice
  return { type, findings: findings.filter((finding) => finding.span.end > 0 || isFirst(finding)) }
}
