import { type ElementSlot, type Shape, shapeOf, slotOf } from '../schemas/shape.ts'
import { detectType } from '../schemas/types.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import { kindOfFile } from '../template/kind.ts'
import { checkTemplateOptions, type TemplateOptions } from '../template/options.ts'
import { unknownRoot } from '../validate/messages/root.ts'
import { isFatal } from '../xml/codes.ts'
import type { Input, Limits, XmlDocument } from '../xml/document.ts'
import { failure } from '../xml/failure.ts'
import { parseXml } from '../xml/parse.ts'
import { type Span, valueSpan, type XmlAttribute, type XmlElement, type XmlNode } from '../xml/tree.ts'
import { type Entry, entriesOf, inRankOrder } from './entries.ts'

export interface FormatOptions extends TemplateOptions {
  limits?: Limits | undefined
}

const INDENT = '  '

/**
 * Puts a document in libvirt's order, indentation and quoting, and loses nothing.
 * A template, or a file with documents inside, comes back unchanged.
 * Throws if the document is malformed.
 */
export function format(input: Input, options: FormatOptions = {}): string {
  const document = parseXml(input, options.limits)
  const mark = typeof input === 'string' && document.encoding.byteOrderMark ? '\uFEFF' : ''
  return mark + formatDocument(document, options)
}

export function formatDocument(document: XmlDocument, options: TemplateOptions = {}): string {
  const { root, text, findings } = document
  checkTemplateOptions(options)
  if (kindOfFile(document, options) !== 'xml') return text
  if (!root || findings.some(isFatal)) throw failure('unreadable-document', document, findings)
  const slot = rootSlotOf(root, detectType(root))
  if (!slot) throw failure('unreadable-document', document, [unknownRoot(root)])
  const layout = new Layout(text)
  const outside = document.children.filter(({ kind }) => kind !== 'text')
  return outside
    .map((node) => (node === root ? layout.element(root, slot, '') : layout.asWritten(node)) + layout.lineEnd)
    .join('')
}

class Layout {
  readonly lineEnd: string
  readonly #text: string

  constructor(text: string) {
    this.#text = text
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  }

  asWritten({ start, end }: Span): string {
    return this.#text.slice(start, end)
  }

  /** White space may matter in an element that the grammar does not know, so that is left as it is. */
  element(element: XmlElement, slot: ElementSlot | undefined, indent: string): string {
    const shape = slot && shapeOf(slot, element)
    if (!shape || shape.open) return this.asWritten(element)
    const attributes = inRankOrder(element.attributes, ({ name }) => shape.attributes.get(name)?.rank)
    const start = `<${element.name}${[...attributes, ...element.namespaceDeclarations].map((one) => this.#attribute(one)).join('')}`
    const content = holdsText(element, shape)
      ? this.asWritten(valueSpan(element))
      : this.#children(element, shape, indent)
    return content === '' ? `${start}/>` : `${start}>${content}</${element.name}>`
  }

  #attribute(attribute: XmlAttribute): string {
    return ` ${attribute.name}='${this.asWritten(valueSpan(attribute)).replaceAll("'", '&apos;')}'`
  }

  #children(element: XmlElement, shape: Shape, indent: string): string {
    const written = entriesOf(element.children)
    const rankOf = ({ element: child }: Entry): number | undefined =>
      child ? slotOf(shape, child)?.rank : Number.MAX_SAFE_INTEGER
    const lines = (shape.notes.is.has('as-written') ? written : inRankOrder(written, rankOf)).flatMap(
      (entry) => entry.lines,
    )
    const inner = indent + INDENT
    const print = (node: XmlNode): string =>
      node.kind === 'element' ? this.element(node, slotOf(shape, node), inner) : this.asWritten(node)
    const printed = lines.map(
      ({ nodes, isAfterBlankLine }, index) =>
        `${this.lineEnd.repeat(isAfterBlankLine && index > 0 ? 2 : 1)}${inner}${nodes.map(print).join(' ')}`,
    )
    return lines.length === 0 ? '' : `${printed.join('')}${this.lineEnd}${indent}`
  }
}

/** Where an element takes only text, its white space is its value. */
function holdsText({ children }: XmlElement, shape: Shape): boolean {
  if (shape.text && shape.children.size === 0) return true
  return children.some((child) => child.kind === 'cdata' || (child.kind === 'text' && !child.blank))
}
