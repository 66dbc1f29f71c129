import { areSame, NOT_ASCII } from './character-codes.ts'
import {
  EXCLAMATION_MARK,
  GREATER_THAN,
  LESS_THAN,
  QUESTION_MARK,
  SLASH,
  skipAsciiName,
  skipName,
  skipSpace,
  skipSpaceBack,
} from './characters.ts'
import { readDoctype } from './doctype.ts'
import { Namespaces } from './namespaces.ts'
import { closeByLookalike, closeUnclosed, isMeantFor } from './recovery.ts'
import { readComment, readInstruction, readUnknownMarkup, skipMarkup } from './remarks.ts'
import { type DraftElement, type DraftNode, guessedFix, type Scanner, span } from './scanner.ts'
import { readStartTag } from './start-tag.ts'
import { readCdata, readCharacterData, readText } from './text.ts'
import { nameSpan, type Span } from './tree.ts'

interface TreeLimits {
  readonly maxDepth: number
  readonly maxElements: number
}

/** Reads nodes one after another and nests them. The chain of parents is its only stack. */
export class TreeBuilder {
  readonly topLevel: DraftNode[] = []
  root: DraftElement | undefined = undefined
  /** The limit at which reading stopped, and the name of the element that went past it. */
  exceeded: { readonly limit: keyof TreeLimits; readonly name: Span } | undefined = undefined
  private readonly scanner: Scanner
  private readonly namespaces: Namespaces
  private readonly limits: TreeLimits
  private depth = 0
  private elementCount = 0
  private hasDoctype = false
  private hasStrayContent = false

  constructor(scanner: Scanner, limits: TreeLimits) {
    this.scanner = scanner
    this.namespaces = new Namespaces(scanner)
    this.limits = limits
  }

  build(): void {
    const { scanner } = this
    const { text, codes } = scanner
    while (scanner.position < text.length) {
      if (codes[scanner.position] !== LESS_THAN) {
        this.append(readText(scanner))
        continue
      }
      const next = codes[scanner.position + 1]
      if (next === SLASH) this.readEndTag()
      else if (next === EXCLAMATION_MARK) this.append(this.readExclamation())
      else if (next === QUESTION_MARK) this.append(readInstruction(scanner))
      else this.readElement()
    }
    if (!this.exceeded) this.closeInside(undefined, text.length)
  }

  private append(node: DraftNode): void {
    const { element } = this.scanner
    if (element) element.children.push(node)
    else {
      this.checkTopLevel(node)
      this.topLevel.push(node)
    }
  }

  private checkTopLevel(node: DraftNode): void {
    if (node.kind === 'element' && !this.root) this.root = node
    else if (node.kind === 'element' || node.kind === 'cdata' || (node.kind === 'text' && !node.blank)) {
      // What follows the first stray node has the same cause.
      if (!this.hasStrayContent) reportOutsideRoot(this.scanner, node, this.root)
      this.hasStrayContent = true
    }
  }

  private readExclamation(): DraftNode {
    const { scanner } = this
    const { text, position } = scanner
    if (text.startsWith('<!--', position)) return readComment(scanner)
    if (text.startsWith('<![CDATA[', position)) return readCdata(scanner)
    if (!text.startsWith('<!DOCTYPE', position)) return readUnknownMarkup(scanner)
    if (this.root || this.hasDoctype) {
      scanner.report(
        'malformed-markup',
        'a DOCTYPE may stand only once, before the root element',
        span(position, position + 9),
      )
    }
    this.hasDoctype = true
    return readDoctype(scanner)
  }

  private readElement(): void {
    const { scanner } = this
    const { text, codes, position: start, element: parent } = scanner
    const asciiEnd = skipAsciiName(codes, start + 1)
    const nameEnd = (codes[asciiEnd] ?? 0) < NOT_ASCII ? asciiEnd : skipName(text, start + 1)
    if (nameEnd === start + 1) {
      this.readLoneBracket()
    } else if (++this.depth > this.limits.maxDepth || ++this.elementCount > this.limits.maxElements) {
      this.exceeded = {
        limit: this.depth > this.limits.maxDepth ? 'maxDepth' : 'maxElements',
        name: span(start + 1, nameEnd),
      }
      scanner.giveUp()
    } else {
      const element = readStartTag(scanner, nameEnd)
      this.namespaces.enter(element)
      scanner.element = parent
      this.append(element)
      scanner.element = element
      if (element.selfClosing) this.leave(element)
    }
  }

  private readLoneBracket(): void {
    const { scanner } = this
    const { text, position: start, element } = scanner
    const isInText = text[skipSpace(text, start + 1)] !== '<' && element !== undefined
    const fix = isInText ? guessedFix("Write '&lt;'", start, start + 1, '&lt;') : undefined
    const message = "a name must follow '<'; a plain '<' is written '&lt;'"
    scanner.report('malformed-tag', message, span(start, start + 1), fix)
    if (isInText) this.append(readCharacterData(scanner, start))
    else scanner.position++
  }

  private readEndTag(): void {
    const { scanner } = this
    const { codes, position: start, element } = scanner
    const length = element?.name.length ?? 0
    const close = start + 2 + length
    if (element && areSame(codes, start + 2, element.start + 1, length) && codes[close] === GREATER_THAN) {
      scanner.position = close + 1
      this.close(element, start)
    } else this.readUnusualEndTag()
  }

  private readUnusualEndTag(): void {
    const { scanner } = this
    const { text, position: start, element } = scanner
    const nameEnd = skipName(text, start + 2)
    const name = text.slice(start + 2, nameEnd)
    const close = skipSpace(text, nameEnd)
    const isWhole = text.charCodeAt(close) === GREATER_THAN
    if (isWhole) scanner.position = close + 1
    else if (close === text.length || text[close] === '<') scanner.position = nameEnd
    else skipMarkup(scanner)

    let target = element
    while (target && target.name !== name) target = target.parent
    if (!target) {
      this.readUnmatchedEndTag(name, start)
      return
    }
    if (!isWhole) {
      const fix = guessedFix(`Write </${name}>`, start, scanner.position, `</${name}>`)
      const message = `'>' must follow '</${name}'`
      scanner.report('malformed-tag', message, span(start, scanner.position), fix, target)
    }
    this.closeInside(target, start)
    this.close(target, start)
  }

  private readUnmatchedEndTag(name: string, start: number): void {
    const { scanner } = this
    const { element, position: end } = scanner
    // Without its '>', a start tag's name runs on into the text: that mistake is already reported.
    const ranOn = element && scanner.unfinished?.has(element) && element.name.startsWith(name)
    if (scanner.saturated || ranOn) {
      if (element) this.close(element, start)
    } else if (element && isMeantFor(scanner, element, name, start)) {
      this.closeMismatched(element, name, start)
    } else this.reportStrayEndTag(name, span(start, end))
  }

  private closeMismatched(element: DraftElement, name: string, start: number): void {
    const { scanner } = this
    const expected = `</${element.name}>`
    const message = `<${element.name}> must end with ${expected}${name ? `, not </${name}>` : ''}`
    const fix = guessedFix(`Write ${expected}`, start, scanner.position, expected)
    scanner.report('mismatched-end-tag', message, span(start, scanner.position), fix, element)
    this.close(element, start)
  }

  private reportStrayEndTag(name: string, tag: Span): void {
    const { scanner } = this
    const siblings = scanner.element?.children ?? this.topLevel
    const start = siblings.findLast((node) => node.kind === 'element' && node.name === name)
    if (start?.kind === 'element' && start.selfClosing) {
      const message = `</${name}> has nothing to close: the <${name}> before it ends with '/>'`
      const fix = guessedFix("End the start tag with '>'", start.end - 2, start.end, '>')
      scanner.report('stray-end-tag', message, tag, fix)
    } else {
      const fix = guessedFix('Remove the end tag', tag.start, tag.end, '')
      scanner.report('stray-end-tag', `</${name}> has no start tag`, tag, fix)
    }
  }

  private closeInside(ancestor: DraftElement | undefined, limit: number): void {
    for (let open = this.scanner.element; open && open !== ancestor; open = this.scanner.element) {
      const { parent } = open
      if (parent && parent !== ancestor && closeByLookalike(this.scanner, open, parent)) {
        this.leave(open)
        this.leave(parent)
      } else {
        closeUnclosed(this.scanner, open, limit)
        this.leave(open)
      }
    }
  }

  private close(element: DraftElement, endTagStart: number): void {
    element.contentEnd = endTagStart
    element.end = this.scanner.position
    this.leave(element)
  }

  private leave(element: DraftElement): void {
    this.namespaces.leave(element)
    this.scanner.element = element.parent
    this.depth--
  }
}

function reportOutsideRoot(scanner: Scanner, node: DraftNode, root: DraftElement | undefined): void {
  const { text } = scanner
  if (root && node.kind === 'element') {
    const message = `<${node.name}> stands after the end of <${root.name}>: a document has one root element`
    scanner.report('content-outside-root', message, nameSpan(node), undefined, node)
  } else {
    const message = root
      ? `text stands after the end of <${root.name}>`
      : "XML starts with '<', not with text"
    scanner.report(
      'content-outside-root',
      message,
      span(skipSpace(text, node.start), skipSpaceBack(text, node.end, node.start)),
    )
  }
}
