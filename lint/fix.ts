import { isSyntaxError } from '../xml/codes.ts'
import type { Fix } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { applyEdits } from '../xml/edit.ts'
import { parseXml } from '../xml/parse.ts'
import type { Span } from '../xml/tree.ts'
import { type LintOptions, lintDocument } from './lint.ts'

/** One fix may uncover the next mistake, so fixing repeats, up to this many times. */
const MOST_PASSES = 10

/** The fixes that can be applied together; those that touch an earlier one wait for the next pass. */
function compatible(fixes: readonly Fix[]): Fix[] {
  let end = -1
  const reach = ({ edits }: Fix): Span => ({
    start: Math.min(...edits.map((edit) => edit.start)),
    end: Math.max(...edits.map((edit) => edit.end)),
  })
  return fixes
    .toSorted((one, other) => reach(one).start - reach(other).start)
    .filter((fix) => {
      const isClear = reach(fix).start > end
      if (isClear) end = reach(fix).end
      return isClear
    })
}

export interface Fixed {
  readonly text: string
  readonly count: number
}

/** The document's text with its safe fixes applied, and with `unsafe` the guesses too. */
export function fixAll(document: XmlDocument, options: LintOptions, unsafe: boolean): Fixed {
  let [current, count] = [document, 0]
  let { diagnostics } = lintDocument(current, options)
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const fixes = compatible(diagnostics.flatMap(({ fix }) => (fix && (fix.safe || unsafe) ? [fix] : [])))
    if (fixes.length === 0) break
    const edits = fixes.flatMap((fix) => fix.edits)
    const next = parseXml(applyEdits(current.text, edits), options.limits)
    const left = lintDocument(next, options).diagnostics
    if (left.filter(isSyntaxError).length > diagnostics.filter(isSyntaxError).length) break
    current = next
    diagnostics = left
    count += fixes.length
  }
  return { text: current.text, count }
}
