import { explanationOf } from '../lint/explanation.ts'
import type { Diagnostic } from '../xml/diagnostic.ts'
import type { Hover } from './hover.ts'

/** Adds to a hover what the codes of the findings under the cursor mean. It may be all that there is to say. */
export function withExplanations(
  found: Hover | undefined,
  diagnostics: readonly Diagnostic[],
  offset: number,
): Hover | undefined {
  const here = diagnostics.filter(({ range }) => range.start.offset <= offset && offset < range.end.offset)
  const [first] = here
  if (!first) return found
  const lines = [...new Set(here.map(({ code }) => code))].flatMap((code) => {
    const { description, help } = explanationOf(code)
    return [found || code !== first.code ? `${code}: ${description}` : description, help]
  })
  if (found) return { ...found, lines: [...found.lines, ...lines] }
  const span = { start: first.range.start.offset, end: first.range.end.offset }
  return { span, title: first.code, lines, manual: undefined }
}
