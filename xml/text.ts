import {
  CARRIAGE_RETURN,
  describeCharacter,
  isSpace,
  LESS_THAN,
  LINE_FEED,
  SPACE,
  skipSpace,
} from './characters.ts'
import { normalizeLineEnds, resolveReferences } from './references.ts'
import { guessedFix, type Scanner, span } from './scanner.ts'
import type { XmlText } from './tree.ts'

/** Most text is one of these. */
const indentations = Array.from({ length: 32 }, (_, width) => `\n${' '.repeat(width)}`)
const needsWork = /[&\r\]]/
const basicCharacters = /[\t\n\r -\uD7FF\uE000-\uFFFD]*/y
const forbiddenCharacter = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

/** Reads up to the next '<'. */
export function readText(scanner: Scanner): XmlText {
  const { text, codes, position: start } = scanner
  let end = start
  if (codes[start] === LINE_FEED) {
    for (end++; codes[end] === SPACE; ) end++
    const value = indentations[end - start - 1]
    if (value !== undefined && codes[end] === LESS_THAN) {
      scanner.position = end
      return { kind: 'text', start, end, value, blank: true }
    }
  }
  let hasReturn = false
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end)
    if (code === LESS_THAN) break
    if (!isSpace(code)) return readCharacterData(scanner, end)
    if (code === CARRIAGE_RETURN) hasReturn = true
  }
  scanner.position = end
  const raw = text.slice(start, end)
  return { kind: 'text', start, end, value: hasReturn ? normalizeLineEnds(raw) : raw, blank: true }
}

/** Reads up to the first '<' after the offset `first`, whose character is text whatever it is. */
export function readCharacterData(scanner: Scanner, first: number): XmlText {
  const { text, position: start } = scanner
  const next = text.indexOf('<', first + 1)
  const end = next < 0 ? text.length : next
  scanner.position = end
  const raw = text.slice(start, end)
  // Text outside the root is one mistake, whatever it holds.
  if (!needsWork.test(raw) || !scanner.element) return { kind: 'text', start, end, value: raw, blank: false }
  for (let at = raw.indexOf(']]>'); at >= 0; at = raw.indexOf(']]>', at + 3)) {
    const where = span(start + at, start + at + 3)
    // It may as well be the start of a CDATA section that is missing.
    const fix = guessedFix("Write ']]&gt;'", where.start, where.end, ']]&gt;')
    scanner.report('invalid-character', "']]>' must be written ']]&gt;' in text", where, fix)
  }
  const value = resolveReferences(scanner, start, end, normalizeLineEnds)
  return { kind: 'text', start, end, value, blank: isBlank(value) }
}

export function readCdata(scanner: Scanner): XmlText {
  const { text, position: start } = scanner
  const valueStart = start + '<![CDATA['.length
  let valueEnd = text.indexOf(']]>', valueStart)
  let end = valueEnd + 3
  if (valueEnd < 0) {
    scanner.report('malformed-markup', "this CDATA section lacks its ']]>'", span(start, valueStart))
    valueEnd = end = scanner.giveUp()
  }
  scanner.position = end
  const value = normalizeLineEnds(text.slice(valueStart, valueEnd))
  return { kind: 'cdata', start, end, value, blank: isBlank(value) }
}

function isBlank(value: string): boolean {
  return skipSpace(value, 0) === value.length
}

/** Checks the whole text in one go, which spares every other reader the check. */
export function checkCharacters(scanner: Scanner): void {
  basicCharacters.lastIndex = 0
  if (basicCharacters.test(scanner.text) && basicCharacters.lastIndex === scanner.text.length) return
  const reported = new Set(scanner.findings.map((finding) => finding.span.start))
  for (const { 0: character, index } of scanner.text.matchAll(forbiddenCharacter)) {
    if (scanner.saturated) return
    if (reported.has(index)) continue
    const message = `XML forbids the character ${describeCharacter(character.charCodeAt(0))}`
    scanner.report('invalid-character', message, span(index, index + 1))
  }
}
