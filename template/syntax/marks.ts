import type { TemplateSyntax } from '../options.ts'
import { erbMarks } from './erb.ts'
import { goMarks } from './go.ts'
import { jinjaMarks } from './jinja.ts'
import { HOLE, type Mark, markAt } from './mark.ts'
import { SIMPLE_VARIABLE, shellMarks } from './shell.ts'

/** How a text is to be read. */
export interface Dialect {
  /** Undefined for plain XML. */
  readonly syntax: TemplateSyntax | undefined
  /** True in a here-document that a shell expands. */
  readonly isInScript?: boolean | undefined
  /** The sources of regular expressions for further holes. */
  readonly holes: readonly string[]
}

const READERS = { jinja: jinjaMarks, erb: erbMarks, go: goMarks, shell: shellMarks }

/** All the template syntax in a text, in order. Marks that share a tag have the same span. */
export function marksOf(text: string, { syntax, isInScript = false, holes }: Dialect): Mark[] {
  const own = syntax ? READERS[syntax](text, isInScript) : []
  // A script that is itself a template has variables too.
  const patterns = syntax && syntax !== 'shell' ? [...holes, SIMPLE_VARIABLE.source] : holes
  if (patterns.length === 0) return own
  const further = RegExp(patterns.join('|'), 'g')
  const marks: Mark[] = []
  let done = 0
  const addHolesUpTo = (end: number): void => {
    for (const { 0: found, index } of text.slice(done, end).matchAll(further))
      marks.push(markAt(text, done + index, done + index + found.length, HOLE))
  }
  for (const mark of own) {
    addHolesUpTo(mark.start)
    marks.push(mark)
    done = mark.end
  }
  addHolesUpTo(text.length)
  return marks
}
