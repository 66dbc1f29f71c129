import { skipSpaceBack } from './characters.ts'
import { type DraftElement, type DraftNode, guessedFix, type Scanner, span } from './scanner.ts'
import { nameSpan } from './tree.ts'

const MAX_INDENTATION = 1024

/** The width of the white space before an offset; undefined when something else precedes it on its line. */
function indentationAt(text: string, offset: number): number | undefined {
  let start = offset
  while (offset - start < MAX_INDENTATION && (text[start - 1] === ' ' || text[start - 1] === '\t')) start--
  return start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r' ? offset - start : undefined
}

/** Whether an end tag that names no open element was meant for `element`, as opposed to being one too many. */
export function isMeantFor(scanner: Scanner, element: DraftElement, name: string, tagStart: number): boolean {
  const { text } = scanner
  const indentation = indentationAt(text, tagStart)
  const own = indentationAt(text, element.start)
  const last = element.children.findLast((child) => child.kind === 'element')
  if (last?.name === name && last.selfClosing) return false
  if (sharesMostLetters(element.name, name)) return true
  if (indentation !== undefined && own !== undefined && (indentation > 0 || !last)) return indentation <= own
  const isOneLine = !last && !/[\r\n]/.test(text.slice(element.contentStart, tagStart))
  return isOneLine || element.name.startsWith(name)
}

function sharesMostLetters(one: string, other: string): boolean {
  const letters = new Set(one.toLowerCase())
  const foreign = [...other.toLowerCase()].filter((letter) => !letters.has(letter))
  return Math.abs(one.length - other.length) <= 1 && foreign.length <= (other.length > 2 ? 1 : 0)
}

/** Ends an element that has no end tag before `limit`, and gives its parent the children that were not meant for it. */
export function closeUnclosed(scanner: Scanner, open: DraftElement, limit: number): void {
  open.contentEnd = open.end = limit
  if (scanner.saturated || scanner.gaveUp) return
  const element = reclaimEndTags(scanner.text, open)
  const { parent, children } = element
  if (parent) {
    const moved = children.splice(ownChildCount(scanner, element))
    adopt(parent, moved)
    element.contentEnd = element.end = moved[0]?.start ?? element.end
  }
  const at = skipSpaceBack(scanner.text, element.end, element.contentStart)
  if (scanner.unfinished?.has(element)) {
    const finding = scanner.unfinished.get(element)
    const isEmpty = at === element.contentStart
    if (finding) finding.fix = isEmpty ? guessedFix("Add '/>'", at, at, '/>') : undefined
    return
  }
  const endTag = `</${element.name}>`
  const fix =
    at === element.contentStart
      ? guessedFix("End the tag with '/>'", at - 1, at, '/>')
      : guessedFix(`Add ${endTag}`, at, at, lineBreakFor(scanner.text, element) + endTag)
  scanner.report('unclosed-element', `<${element.name}> has no end tag`, nameSpan(element), fix, element)
}

/** In `<name>web<name>`, takes the second tag for the end tag that it was meant to be. Says whether it did. */
export function closeByLookalike(scanner: Scanner, tag: DraftElement, element: DraftElement): boolean {
  const { text } = scanner
  const { name, parent } = element
  if (!parent || text.slice(tag.start, tag.contentStart) !== `<${name}>`) return false
  const indentation = indentationAt(text, tag.start)
  if (indentation !== undefined && indentation !== indentationAt(text, element.start)) return false
  element.children.splice(element.children.lastIndexOf(tag), 1)
  element.contentEnd = tag.start
  element.end = tag.contentStart
  adopt(parent, tag.children)
  const fix = guessedFix(`Write </${name}>`, tag.start + 1, tag.start + 1, '/')
  scanner.report(
    'mismatched-end-tag',
    `the end tag of <${name}> lacks its '/'`,
    span(tag.start, tag.contentStart),
    fix,
    element,
  )
  return true
}

/**
 * An unclosed child takes the end tag of a parent with the same name. This undoes that, and returns the element that
 * is really unclosed.
 */
function reclaimEndTags(text: string, open: DraftElement): DraftElement {
  let element = open
  for (;;) {
    const { name, children } = element
    const own = indentationAt(text, element.start)
    const thief = children.find(
      (child): child is DraftElement =>
        child.kind === 'element' &&
        child.name === name &&
        child.contentEnd < child.end &&
        indentationAt(text, child.contentEnd) === own &&
        (indentationAt(text, child.start) ?? 0) > (own ?? Number.POSITIVE_INFINITY),
    )
    if (!thief || (!element.parent && children.at(-1) !== thief && !isBlankAfter(children, thief)))
      return element
    const later = children.splice(children.indexOf(thief) + 1)
    if (element.parent) adopt(element.parent, later)
    element.contentEnd = thief.contentEnd
    element.end = thief.end
    thief.end = thief.contentEnd
    element = thief
  }
}

function isBlankAfter(children: readonly DraftNode[], child: DraftNode): boolean {
  return children.slice(children.indexOf(child) + 1).every(isBlank)
}

function isBlank(node: DraftNode | undefined): boolean {
  return node?.kind === 'text' && node.blank
}

function adopt(parent: DraftElement, nodes: readonly DraftNode[]): void {
  for (const node of nodes) {
    if (node.kind === 'element') node.parent = parent
    parent.children.push(node)
  }
}

/** Children are an element's own while they are indented further than it is. */
function ownChildCount(scanner: Scanner, element: DraftElement): number {
  const { text } = scanner
  const { children } = element
  const first = children[0]
  if (first?.kind === 'text' && !first.blank) return 1
  const own = indentationAt(text, element.start)
  if (own === undefined) return scanner.unfinished?.has(element) ? 0 : children.length
  const outdented = children.findIndex(
    (child) => child.kind !== 'text' && (indentationAt(text, child.start) ?? own + 1) <= own,
  )
  return outdented < 0 ? children.length : outdented
}

/** What puts an end tag on a line of its own, where the element's children have theirs. */
function lineBreakFor(text: string, element: DraftElement): string {
  const own = indentationAt(text, element.start)
  const first = element.children[0]
  if (own === undefined || first?.kind !== 'text' || !first.blank || !first.value.includes('\n')) return ''
  const lineEnd = /\r\n?|\n/.exec(text.slice(first.start, first.end))?.[0] ?? '\n'
  return lineEnd + text.slice(element.start - own, element.start)
}
