import { skipName, skipSpace } from './characters.ts'
import { readComment, readInstruction } from './remarks.ts'
import { type Scanner, span } from './scanner.ts'
import type { XmlRemark } from './tree.ts'

const space = '[ \\t\\r\\n]'
const literal = `(?:"[^"]*"|'[^']*')`
const externalId = new RegExp(`${space}+(?:SYSTEM|PUBLIC${space}+${literal})${space}+${literal}`, 'y')
const declarationStart = /<!(ELEMENT|ATTLIST|NOTATION|ENTITY)[ \t\r\n]+(?:%[ \t\r\n]+)?/y
const declarationToken = /"[^"]*"|'[^']*'|>/g

/** Passes over a DOCTYPE. Nothing in it takes effect, and nothing it names is fetched. */
export function readDoctype(scanner: Scanner): XmlRemark {
  const { text, position: start } = scanner
  const keywordEnd = start + '<!DOCTYPE'.length
  const nameStart = skipSpace(text, keywordEnd)
  const nameEnd = skipName(text, nameStart)
  externalId.lastIndex = nameEnd
  scanner.position = skipSpace(text, externalId.test(text) ? externalId.lastIndex : nameEnd)
  const subsetIsSound = text[scanner.position] !== '[' || readInternalSubset(scanner)
  if (subsetIsSound && nameEnd > nameStart && text[scanner.position] === '>') scanner.position++
  else {
    scanner.report(
      'malformed-markup',
      'this DOCTYPE is malformed; libvirt needs none',
      span(start, keywordEnd),
    )
    const next = text.indexOf('<', scanner.position)
    scanner.position = next < 0 ? text.length : next
  }
  return { kind: 'doctype', start, end: scanner.position }
}

function readInternalSubset(scanner: Scanner): boolean {
  const { text } = scanner
  scanner.position++
  for (;;) {
    const at = skipSpace(text, scanner.position)
    scanner.position = at
    if (text.startsWith('<!--', at)) readComment(scanner)
    else if (text.startsWith('<?', at)) readInstruction(scanner)
    else if (!readMarkupDeclaration(scanner) && !readRefusedReference(scanner)) break
  }
  if (text[scanner.position] !== ']') return false
  scanner.position = skipSpace(text, scanner.position + 1)
  return true
}

function readMarkupDeclaration(scanner: Scanner): boolean {
  const { text, position: start } = scanner
  declarationStart.lastIndex = start
  const keyword = declarationStart.exec(text)?.[1]
  if (!keyword) return false
  const nameEnd = skipName(text, declarationStart.lastIndex)
  if (keyword === 'ENTITY') {
    const name = text.slice(declarationStart.lastIndex, nameEnd)
    scanner.refusedEntities ??= new Set()
    scanner.refusedEntities.add(name)
    const message = `the entity '${name}' is refused: entities are never expanded, so write its text in place`
    scanner.report('entity-declaration', message, span(start, nameEnd))
  }
  declarationToken.lastIndex = nameEnd
  let token = declarationToken.exec(text)
  while (token && token[0] !== '>') token = declarationToken.exec(text)
  if (token) scanner.position = declarationToken.lastIndex
  else scanner.giveUp()
  return true
}

function readRefusedReference(scanner: Scanner): boolean {
  const { text, position: start } = scanner
  const end = skipName(text, start + 1)
  if (text[start] !== '%' || text[end] !== ';') return false
  if (!scanner.refusedEntities?.has(text.slice(start + 1, end))) return false
  scanner.position = end + 1
  return true
}
