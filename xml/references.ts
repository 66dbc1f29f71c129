import { isCharacter, skipName } from './characters.ts'
import { guessedFix, type Scanner, span } from './scanner.ts'

const predefinedEntities = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
])

const characterReference = /&#(?:x([0-9a-fA-F]+)|([0-9]+));/y

export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

export function normalizeAttributeSpace(text: string): string {
  return text.replace(/\r\n|[\t\n\r]/g, ' ')
}

/** The value of a stretch of text. `normalize` applies to what is written out, not to what references give. */
export function resolveReferences(
  scanner: Scanner,
  start: number,
  end: number,
  normalize: (literal: string) => string,
): string {
  const raw = scanner.text.slice(start, end)
  let value = ''
  let done = 0
  for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', at + 1)) {
    const replacement = readReference(scanner, start + at)
    if (replacement === undefined) continue
    value += normalize(raw.slice(done, at)) + replacement
    done = raw.indexOf(';', at) + 1
  }
  return value + normalize(raw.slice(done))
}

function readReference(scanner: Scanner, start: number): string | undefined {
  const { text } = scanner
  const nameEnd = skipName(text, start + 1)
  if (nameEnd > start + 1 && text[nameEnd] === ';') return readEntity(scanner, start, nameEnd)

  characterReference.lastIndex = start
  const match = characterReference.exec(text)
  if (match) {
    const code = match[1] ? Number.parseInt(match[1], 16) : Number(match[2])
    if (isCharacter(code)) return String.fromCodePoint(code)
    const where = span(start, characterReference.lastIndex)
    scanner.report('invalid-reference', 'this reference is to a character that XML forbids', where)
  } else if (predefinedEntities.has(text.slice(start + 1, nameEnd))) {
    const message = `'${text.slice(start, nameEnd)}' lacks its ';'`
    const fix = guessedFix("Add ';'", nameEnd, nameEnd, ';')
    scanner.report('invalid-reference', message, span(start, nameEnd), fix)
  } else {
    const fix = guessedFix("Write '&amp;'", start, start + 1, '&amp;')
    scanner.report('invalid-reference', "a plain '&' must be written '&amp;'", span(start, start + 1), fix)
  }
  return undefined
}

function readEntity(scanner: Scanner, start: number, nameEnd: number): string | undefined {
  const name = scanner.text.slice(start + 1, nameEnd)
  const replacement = predefinedEntities.get(name)
  if (replacement === undefined && !scanner.refusedEntities?.has(name)) {
    const message = `unknown entity '&${name};': XML has only &amp; &lt; &gt; &quot; and &apos;`
    scanner.report('invalid-reference', message, span(start, nameEnd + 1))
  }
  return replacement
}
