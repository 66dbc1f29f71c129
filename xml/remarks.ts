import { isSpace, skipName, skipSpaceBack } from './characters.ts'
import { guessedFix, type Scanner, safeFix, span } from './scanner.ts'
import type { XmlRemark } from './tree.ts'

const space = '[ \\t\\r\\n]'
const setting = (name: string, value: string): string =>
  `${space}+${name}${space}*=${space}*(?:"${value}"|'${value}')`
const declaration = new RegExp(
  `^<\\?xml${setting('version', '1\\.[0-9]+')}(?:${setting('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${setting('standalone', '(?:yes|no)')})?${space}*\\?>$`,
)
const markupEnd = /[<>]/g

export function readComment(scanner: Scanner): XmlRemark {
  const { text, position: start } = scanner
  const close = text.indexOf('-->', start + 4)
  if (close < 0) {
    scanner.report('malformed-markup', "this comment lacks its '-->'", span(start, start + 4))
    return { kind: 'comment', start, end: scanner.giveUp() }
  }
  const dashes = text.indexOf('--', start + 4)
  if (dashes < close && text.startsWith('<!', dashes - 2)) {
    const message = "this comment lacks its '-->', or holds another comment, which XML forbids"
    scanner.report('malformed-markup', message, span(start, start + 4))
  } else if (dashes < close) {
    scanner.report('malformed-markup', "XML forbids '--' inside a comment", span(dashes, dashes + 2))
  }
  scanner.position = close + 3
  return { kind: 'comment', start, end: close + 3, markup: text.slice(start, close + 3) }
}

/** Reads a processing instruction, or the XML declaration, which looks like one. */
export function readInstruction(scanner: Scanner): XmlRemark {
  const { text, position: start } = scanner
  const targetEnd = skipName(text, start + 2)
  const target = text.slice(start + 2, targetEnd)
  if (target.toLowerCase() === 'xml') return readDeclaration(scanner)
  const where = span(start, targetEnd)
  const close = text.indexOf('?>', targetEnd)
  if (close < 0) {
    scanner.report('malformed-markup', "this processing instruction lacks its '?>'", where)
    return { kind: 'instruction', start, end: scanner.giveUp() }
  }
  if (target === '' || (close > targetEnd && !isSpace(text.charCodeAt(targetEnd)))) {
    scanner.report('malformed-markup', "a name and a space must follow '<?'", where)
  } else if (target.includes(':')) {
    scanner.report('invalid-namespace', "the name of a processing instruction cannot hold ':'", where)
  }
  scanner.position = close + 2
  return { kind: 'instruction', start, end: close + 2, markup: text.slice(start, close + 2) }
}

function readDeclaration(scanner: Scanner): XmlRemark {
  const { text, position: start } = scanner
  const end = skipMarkup(scanner)
  if (start > 0) {
    const fix =
      skipSpaceBack(text, start, 0) === 0
        ? safeFix('Remove the white space before it', 0, start, '')
        : guessedFix('Remove the declaration', start, end, '')
    const message = 'the XML declaration must come first, before any white space or comment'
    scanner.report('malformed-declaration', message, span(start, end), fix)
  } else if (!declaration.test(text.slice(start, end))) {
    const message = 'the XML declaration must have the form <?xml version="1.0" encoding="UTF-8"?>'
    scanner.report('malformed-declaration', message, span(start, end))
  }
  return { kind: 'declaration', start, end }
}

/** Reads a '<!' that starts nothing XML knows as the comment that it was probably meant to be. */
export function readUnknownMarkup(scanner: Scanner): XmlRemark {
  const start = scanner.position
  const message = "'<!' must start a comment, '<!--', or a CDATA section, '<![CDATA['"
  scanner.report('malformed-markup', message, span(start, start + 2))
  return { kind: 'comment', start, end: skipMarkup(scanner) }
}

/** Moves past the next '>', or up to the next '<' if that comes first, and returns the new position. */
export function skipMarkup(scanner: Scanner): number {
  markupEnd.lastIndex = scanner.position + 1
  const match = markupEnd.exec(scanner.text)
  scanner.position = match ? match.index + (match[0] === '>' ? 1 : 0) : scanner.text.length
  return scanner.position
}
