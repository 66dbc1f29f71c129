import { readAttribute } from './attribute.ts'
import { describeCharacter, GREATER_THAN, LESS_THAN, SLASH, skipName, skipSpace } from './characters.ts'
import { NO_ITEMS } from './no-items.ts'
import { readPlainAttributes } from './plain-tag.ts'
import { nameAt } from './recent-names.ts'
import { type DraftAttribute, type DraftElement, guessedFix, type Scanner, safeFix, span } from './scanner.ts'
import { nameSpan } from './tree.ts'

const junk = /(?:"[^"<>]*"|'[^'<>]*'|.)[^ \t\r\n<>/]*/sy

/** Reads the start tag at the scanner's position, and makes its element the current one. */
export function readStartTag(scanner: Scanner, nameEnd: number): DraftElement {
  const name = nameAt(scanner, scanner.position + 1, nameEnd)
  const element: DraftElement = {
    kind: 'element',
    parent: scanner.element,
    name,
    localName: name,
    namespace: '',
    attributes: NO_ITEMS,
    namespaceDeclarations: NO_ITEMS,
    children: NO_ITEMS,
    start: scanner.position,
    end: nameEnd,
    contentStart: nameEnd,
    contentEnd: nameEnd,
    selfClosing: false,
  }
  scanner.element = element
  scanner.position = nameEnd
  element.attributes = readPlainAttributes(scanner, element) ?? readAttributes(scanner, element)
  if (element.attributes.length > 1 && hasRepeat(element.attributes)) dropRepeats(scanner, element)
  element.contentStart = element.contentEnd = element.end = scanner.position
  if (!element.selfClosing) element.children = []
  return element
}

function readAttributes(scanner: Scanner, element: DraftElement): readonly DraftAttribute[] {
  const { text, fatalCount } = scanner
  let attributes: DraftAttribute[] | undefined
  for (;;) {
    const previousEnd = scanner.position
    const start = skipSpace(text, previousEnd)
    const code = text.charCodeAt(start)
    if (code === GREATER_THAN || (code === SLASH && text.charCodeAt(start + 1) === GREATER_THAN)) {
      element.selfClosing = code === SLASH
      scanner.position = start + (code === SLASH ? 2 : 1)
      break
    }
    const nameEnd = skipName(text, start)
    const isSound = scanner.fatalCount === fatalCount
    if (
      code === LESS_THAN ||
      start === text.length ||
      (nameEnd > start && startsContent(text, element, nameEnd))
    ) {
      leaveUnfinished(scanner, element, isSound)
      break
    }
    if (code === SLASH && readLoneSlash(scanner, element, start)) break
    scanner.position = start
    if (nameEnd === start) {
      skipJunk(scanner, element, isSound)
      continue
    }
    const attribute = readAttribute(scanner, element, nameEnd)
    if (start === previousEnd && scanner.fatalCount === fatalCount) {
      const message = `a space must come before attribute '${attribute.name}'`
      const fix = safeFix('Add a space', start, start, ' ')
      scanner.report('malformed-attribute', message, nameSpan(attribute), fix, attribute)
    }
    if (attributes) attributes.push(attribute)
    else attributes = [attribute]
  }
  return attributes ?? NO_ITEMS
}

/** True for the text in `<name guest</name>`, which is not an attribute. */
function startsContent(text: string, element: DraftElement, wordEnd: number): boolean {
  return text.charCodeAt(wordEnd) === LESS_THAN && text.startsWith(`</${element.name}>`, wordEnd)
}

/** The element stays open: whether an end tag follows decides if '>' or '/>' is missing. */
function leaveUnfinished(scanner: Scanner, element: DraftElement, isSound: boolean): void {
  const at = scanner.position
  const message = `the start tag of <${element.name}> lacks its '>'`
  const fix = guessedFix("Add '>'", at, at, '>')
  scanner.unfinished ??= new Map()
  scanner.unfinished.set(
    element,
    isSound ? scanner.report('malformed-tag', message, span(element.start, at), fix) : undefined,
  )
}

function readLoneSlash(scanner: Scanner, element: DraftElement, slash: number): boolean {
  const { text } = scanner
  const next = skipSpace(text, slash + 1)
  if (next < text.length && text[next] !== '<' && text[next] !== '>') return false
  const end = text[next] === '>' ? next + 1 : slash + 1
  const message = `the tag <${element.name}> must end with '/>'`
  scanner.report('malformed-tag', message, span(slash, end), safeFix("Write '/>'", slash, end, '/>'))
  element.selfClosing = true
  scanner.position = end
  return true
}

function skipJunk(scanner: Scanner, element: DraftElement, isSound: boolean): void {
  const { text, position: start } = scanner
  junk.lastIndex = start
  junk.test(text)
  scanner.position = junk.lastIndex
  if (!isSound) return
  const found = describeCharacter(text.codePointAt(start) ?? 0)
  const message = `unexpected ${found} in the start tag of <${element.name}>: an attribute, '>' or '/>' must come here`
  scanner.report('malformed-tag', message, span(start, start + 1))
}

function hasRepeat(attributes: readonly DraftAttribute[]): boolean {
  if (attributes.length > 12) return new Set(attributes.map(({ name }) => name)).size < attributes.length
  for (let later = 1; later < attributes.length; later++) {
    const name = attributes[later]?.name
    for (let earlier = 0; earlier < later; earlier++) if (attributes[earlier]?.name === name) return true
  }
  return false
}

function dropRepeats(scanner: Scanner, element: DraftElement): void {
  const firsts = new Map<string, DraftAttribute>()
  let previousEnd = element.start
  for (const attribute of element.attributes) {
    const first = firsts.get(attribute.name)
    if (first) {
      const makeFix = first.value === attribute.value ? safeFix : guessedFix
      const fix = makeFix(`Remove the second '${attribute.name}'`, previousEnd, attribute.end, '')
      const message = `<${element.name}> has attribute '${attribute.name}' twice`
      scanner.report('duplicate-attribute', message, nameSpan(attribute), fix, attribute).related =
        nameSpan(first)
    } else firsts.set(attribute.name, attribute)
    previousEnd = attribute.end
  }
  element.attributes = [...firsts.values()]
}
