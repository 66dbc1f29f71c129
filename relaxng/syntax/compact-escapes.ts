import { fail, type Source } from './source.ts'

/** A compact schema's text once its `\x{…}` escapes are replaced, which comes before all else. */
export interface Unescaped {
  readonly text: string
  /** From each `offset` of the new text on, the source's offsets are `by` greater. */
  readonly shifts: readonly { offset: number; by: number }[]
}

// An escaped line end does not end a line, so it travels as a character that no schema may hold.
const escapedLineFeed = '\uFFFE'
const escapedReturn = '\uFFFF'
const illegalCharacter = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u

export function replaceEscapes(source: Source): Unescaped {
  const illegal = source.text.search(illegalCharacter)
  if (illegal >= 0) fail({ source, offset: illegal }, 'this character is not allowed in a schema')
  const shifts: { offset: number; by: number }[] = []
  let by = 0
  const text = source.text.replace(
    /\\x+\{(?:([0-9a-fA-F]+)\})?/g,
    (written: string, digits: string | undefined, offset: number) => {
      if (!digits) fail({ source, offset }, 'an escape is written \\x{…}, with hexadecimal digits')
      const character = escapedCharacter(Number.parseInt(digits, 16))
      if (!character) fail({ source, offset }, `${written} is not a character that XML allows`)
      by += written.length - character.length
      shifts.push({ offset: offset + written.length - by, by })
      return character
    },
  )
  return { text, shifts }
}

function escapedCharacter(code: number): string | undefined {
  if (code > 0x10ffff) return undefined
  const character = String.fromCodePoint(code)
  if (character === '\n') return escapedLineFeed
  if (character === '\r') return escapedReturn
  return illegalCharacter.test(character) ? undefined : character
}

/** Normalizes the line ends that were written and gives back those that were escaped. */
export function restoreLineEnds(text: string): string {
  return text.replace(/\r\n?|[\uFFFE\uFFFF]/g, (end) => (end === escapedReturn ? '\r' : '\n'))
}
