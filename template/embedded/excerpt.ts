import type { Span } from '../../xml/tree.ts'
import { SourceMap } from '../source-map.ts'

/** A text that stands inside another file. */
export interface Excerpt {
  /** The text as its reader gets it, with the way back to the offsets of the file. */
  readonly map: SourceMap
  /** What a fix must not write there, since the outer file would take it for its own syntax. */
  readonly reserved?: RegExp | undefined
  /** True in a here-document that a shell expands. */
  readonly isInScript?: boolean | undefined
}

/** Escapes, and what each stands for. */
export interface Escapes {
  readonly pattern: RegExp
  meaningOf(written: string): string
}

/** A shell drops the backslash before a quote between double quotes. */
export const IN_SHELL_QUOTES: Escapes = { pattern: /\\"/g, meaningOf: () => '"' }

export function mapOf(text: string, { start, end }: Span, escapes?: Escapes): SourceMap {
  const map = new SourceMap()
  let done = start
  for (const { 0: written, index } of escapes ? text.slice(start, end).matchAll(escapes.pattern) : []) {
    const at = start + index
    map.add(text.slice(done, at), { start: done, end: at }, true)
    done = at + written.length
    map.add(escapes?.meaningOf(written) ?? '', { start: at, end: done }, false)
  }
  map.add(text.slice(done, end), { start: done, end }, true)
  return map
}
