import { skipSpace, skipSpaceBack } from '../../xml/characters.ts'
import type { Span } from '../../xml/tree.ts'

/** What becomes of the text between a block's start and its end. */
export type Body =
  /** One of its branches is printed, or none. A loop is such a block: it may run once, or not at all. */
  | 'optional'
  | 'printed'
  /** Another template may put something else in its place. */
  | 'replaceable'
  /** It is printed somewhere else, as a macro's is. */
  | 'aside'

export type Meaning =
  /** A hole prints something unknown. 'extends' says that only the file's blocks are printed. */
  | { readonly role: 'hole' | 'silent' | 'extends' }
  /** `closer` is the word that must end the block. */
  | { readonly role: 'open'; readonly body: Body; readonly closer: string }
  /** With `isLast`, one of the branches is always taken. */
  | { readonly role: 'branch'; readonly isLast: boolean }
  | { readonly role: 'close'; readonly closer: string }

/** A piece of template syntax. */
export interface Mark extends Span {
  readonly meaning: Meaning
  /** The mark with the white space that it removes around itself. */
  readonly reach: Span
}

export const HOLE: Meaning = { role: 'hole' }
export const SILENT: Meaning = { role: 'silent' }

/** Thrown while a template is read, at the first piece of its syntax that is wrong. */
export class TemplateSyntaxError extends Error {
  readonly span: Span

  constructor(message: string, { start, end }: Span) {
    super(message)
    this.span = { start, end }
  }
}

export function unclosed(opener: string, closer: string, start: number): TemplateSyntaxError {
  return new TemplateSyntaxError(`this '${opener}' lacks its '${closer}'`, {
    start,
    end: start + opener.length,
  })
}

/** The sides on which a mark asks for all white space to be removed. */
interface Trimming {
  readonly before?: boolean
  readonly after?: boolean
}

const REST_OF_LINE = /[ \t]*(\r\n?|\n)/y

/** Engines can be set to drop a line that holds only a statement, so such a line counts as dropped. */
export function markAt(
  text: string,
  start: number,
  end: number,
  meaning: Meaning,
  trims: Trimming = {},
): Mark {
  const reach = {
    start: trims.before ? skipSpaceBack(text, start, 0) : start,
    end: trims.after ? skipSpace(text, end) : end,
  }
  if (meaning.role === 'hole' || trims.before || trims.after) return { start, end, meaning, reach }
  let lineStart = start
  while (text[lineStart - 1] === ' ' || text[lineStart - 1] === '\t') lineStart--
  REST_OF_LINE.lastIndex = end
  const isAlone = (lineStart === 0 || text[lineStart - 1] === '\n') && REST_OF_LINE.test(text)
  return { start, end, meaning, reach: isAlone ? { start: lineStart, end: REST_OF_LINE.lastIndex } : reach }
}

/** Just past the quote that ends the string at `start`, or the end of the text. */
export function skipString(text: string, start: number, hasEscapes = true): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === text[start]) return at + 1
    if (hasEscapes && text[at] === '\\') at++
  }
  return text.length
}

/** Calls `read` at each match of a global expression. It returns the offset from which the search goes on. */
export function scan(text: string, openers: RegExp, read: (opener: string, start: number) => number): void {
  const search = new RegExp(openers)
  for (let match = search.exec(text); match; match = search.exec(text))
    search.lastIndex = read(match[0], match.index)
}
