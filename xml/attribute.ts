import {
  AMPERSAND,
  DOUBLE_QUOTE,
  EQUALS,
  GREATER_THAN,
  isSpace,
  LESS_THAN,
  SINGLE_QUOTE,
  SLASH,
  SPACE,
  skipName,
  skipSpace,
  skipSpaceBack,
} from './characters.ts'
import type { Fix } from './diagnostic.ts'
import { nameAt } from './recent-names.ts'
import { normalizeAttributeSpace, resolveReferences } from './references.ts'
import { type DraftAttribute, type DraftElement, guessedFix, type Scanner, safeFix, span } from './scanner.ts'

const unopenedValue = /[^'"<>=\r\n]{1,1024}['"](?=[\s/>])/y
const unquotedValueEnd = /[ \t\r\n<>]|\/>|$/g
/** What most likely follows a value that lacks its closing quote. */
const unclosedValueEnd = /[ \t][\w:.-]+=['"]|\/?>|[<\r\n]|$/g

/** Reads the attribute whose name runs from the scanner's position to `nameEnd`. */
export function readAttribute(scanner: Scanner, parent: DraftElement, nameEnd: number): DraftAttribute {
  const { text, position: start } = scanner
  const name = nameAt(scanner, start, nameEnd)
  const attribute: DraftAttribute = {
    kind: 'attribute',
    parent,
    name,
    localName: name,
    namespace: '',
    value: '',
    start,
    end: nameEnd,
    valueStart: nameEnd,
    valueEnd: nameEnd,
  }
  const equals = skipSpace(text, nameEnd)
  if (text.charCodeAt(equals) === EQUALS) {
    const open = skipSpace(text, equals + 1)
    if (isQuote(text.charCodeAt(open))) readQuotedValue(scanner, attribute, open)
    else readUnquotedValue(scanner, attribute, equals + 1)
  } else if (isQuote(text.charCodeAt(equals))) {
    // In title='a 'b' c' the name is a word between quotes, and no '=' is missing.
    const makeFix = equals === nameEnd && isSpace(text.charCodeAt(start - 1)) ? safeFix : guessedFix
    complain(scanner, attribute, "lacks its '='", makeFix("Add '='", nameEnd, equals, '='))
    readQuotedValue(scanner, attribute, equals)
  } else complain(scanner, attribute, 'has no value')
  scanner.position = attribute.end
  return attribute
}

function isQuote(code: number): boolean {
  return code === SINGLE_QUOTE || code === DOUBLE_QUOTE
}

function readQuotedValue(scanner: Scanner, attribute: DraftAttribute, open: number): void {
  const { text } = scanner
  const quote = text.charCodeAt(open)
  let close = open + 1
  let plain = true
  for (; close < text.length; close++) {
    const code = text.charCodeAt(close)
    if (code === quote) break
    if (code <= LESS_THAN && (code < SPACE || code === AMPERSAND || code === LESS_THAN)) plain = false
  }
  if ((!plain || !endsAttribute(text, close + 1)) && isUnclosed(text, open, close)) {
    readUnclosedValue(scanner, attribute, open)
    return
  }
  attribute.valueStart = open + 1
  attribute.valueEnd = close
  attribute.end = close + 1
  attribute.value = plain ? text.slice(open + 1, close) : resolveValue(scanner, attribute)
}

function endsAttribute(text: string, at: number): boolean {
  const code = text.charCodeAt(at)
  return (
    isSpace(code) || code === GREATER_THAN || (code === SLASH && text.charCodeAt(at + 1) === GREATER_THAN)
  )
}

/** Whether the quote at `close` belongs to something later. Never true in a well-formed document. */
function isUnclosed(text: string, open: number, close: number): boolean {
  if (close === text.length) return true
  const value = text.slice(open + 1, close)
  if (endsAttribute(text, close + 1))
    return value.includes('<') && (value.endsWith('=') || />\s*\n\s*</.test(value.slice(0, 256)))
  return value.includes('<') || (value.endsWith('=') && /\s/.test(value))
}

function resolveValue(scanner: Scanner, attribute: DraftAttribute): string {
  const { valueStart, valueEnd } = attribute
  const raw = scanner.text.slice(valueStart, valueEnd)
  if (raw.includes('<')) {
    const at = valueStart + raw.indexOf('<')
    const fix = guessedFix("Write '&lt;'", valueStart, valueEnd, raw.replaceAll('<', '&lt;'))
    scanner.report(
      'invalid-character',
      "'<' must be written '&lt;' in a value",
      span(at, at + 1),
      fix,
      attribute,
    )
  }
  return resolveReferences(scanner, valueStart, valueEnd, normalizeAttributeSpace)
}

function readUnclosedValue(scanner: Scanner, attribute: DraftAttribute, open: number): void {
  const { text } = scanner
  const end = skipSpaceBack(text, search(unclosedValueEnd, text, open + 1), open + 1)
  const wrongQuote = end > open + 1 && isQuote(text.charCodeAt(end - 1))
  setRawValue(text, attribute, open + 1, wrongQuote ? end - 1 : end, end)
  const fix = guessedFix('Close the quote', attribute.valueEnd, end, text.charAt(open))
  complain(scanner, attribute, wrongQuote ? 'has two different quotes' : 'lacks its closing quote', fix)
}

function readUnquotedValue(scanner: Scanner, attribute: DraftAttribute, afterEquals: number): void {
  const { text } = scanner
  const start = skipSpace(text, afterEquals)
  const startsNextAttribute = start > afterEquals && text[skipName(text, start)] === '='
  const end = startsNextAttribute ? start : skipUnquotedValue(text, start)
  if (end === start) {
    setRawValue(text, attribute, afterEquals, afterEquals, afterEquals)
    complain(scanner, attribute, 'has no value')
  } else if (/^[\u2018\u2019\u201c\u201d]/.test(text.charAt(start))) {
    setRawValue(
      text,
      attribute,
      start + 1,
      /[\u2018\u2019\u201c\u201d'"]/.test(text.charAt(end - 1)) ? end - 1 : end,
      end,
    )
    complain(
      scanner,
      attribute,
      `has typographic quotes, where XML needs ' or "`,
      quoteValue(attribute, start),
    )
  } else {
    const closed = isQuote(text.charCodeAt(end - 1))
    setRawValue(text, attribute, start, closed ? end - 1 : end, end)
    const fix = closed
      ? guessedFix('Open the quote', start, start, text.charAt(end - 1))
      : quoteValue(attribute, start)
    complain(scanner, attribute, closed ? 'lacks its opening quote' : 'needs quotes around its value', fix)
  }
}

/** A value that lacks only its opening quote may hold spaces. */
function skipUnquotedValue(text: string, start: number): number {
  unopenedValue.lastIndex = start
  return unopenedValue.test(text) ? unopenedValue.lastIndex : search(unquotedValueEnd, text, start)
}

function quoteValue({ value, end }: DraftAttribute, start: number): Fix {
  return guessedFix('Put the value in quotes', start, end, `'${value.replaceAll("'", '&apos;')}'`)
}

function search(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.exec(text)?.index ?? text.length
}

function setRawValue(
  text: string,
  attribute: DraftAttribute,
  start: number,
  valueEnd: number,
  end: number,
): void {
  attribute.valueStart = start
  attribute.valueEnd = Math.max(start, valueEnd)
  attribute.end = end
  attribute.value = text.slice(start, valueEnd)
}

function complain(scanner: Scanner, attribute: DraftAttribute, problem: string, fix?: Fix): void {
  const message = `attribute '${attribute.name}' ${problem}`
  scanner.report('malformed-attribute', message, span(attribute.start, attribute.end), fix, attribute)
}
