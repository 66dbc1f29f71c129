import type { XmlDocument } from '../xml/document.ts'
import type { Span, XmlElement, XmlNode } from '../xml/tree.ts'

/** What is being written at a place in a document, which may be half-typed. */
export type Cursor =
  | {
      readonly kind: 'element'
      readonly parent: XmlElement | undefined
      readonly word: Span
      readonly tag: 'absent' | 'open' | 'whole'
    }
  | { readonly kind: 'end-tag'; readonly parent: XmlElement | undefined; readonly word: Span }
  | {
      readonly kind: 'attribute'
      readonly parent: XmlElement | undefined
      readonly word: Span
      readonly tag: StartTag
    }
  | {
      readonly kind: 'value'
      readonly parent: XmlElement | undefined
      readonly word: Span
      readonly tag: StartTag
      readonly attribute: string
    }

export interface StartTag {
  readonly name: string
  readonly attributes: ReadonlyMap<string, string>
}

/** No start tag of libvirt's is nearly this long; the bound keeps each keystroke cheap. */
const LONGEST_TAG = 4096
const ATTRIBUTE = /(?<![\w:.-])([\w:.-]+)\s*=\s*(?:'([^'<]*)'|"([^"<]*)")/g

/** The innermost element whose content holds an offset. */
export function containerAt({ root }: XmlDocument, offset: number): XmlElement | undefined {
  const holds = (node: XmlNode): node is XmlElement =>
    node.kind === 'element' && !node.selfClosing && node.contentStart <= offset && offset <= node.contentEnd
  let container: XmlElement | undefined
  for (let next = root && holds(root) ? root : undefined; next; next = next.children.findLast(holds))
    container = next
  return container
}

function wordAround(text: string, offset: number, part: RegExp): Span {
  let [start, end] = [offset, offset]
  while (part.test(text.charAt(start - 1))) start--
  while (part.test(text.charAt(end))) end++
  return { start, end }
}

function isInRemark(text: string, offset: number): boolean {
  return [
    ['<!--', '-->'],
    ['<![CDATA[', ']]>'],
    ['<?', '?>'],
  ].some(([open = '', close = '']) => {
    const start = text.lastIndexOf(open, offset - open.length)
    const end = text.indexOf(close, start + open.length)
    return start >= 0 && start < offset && (end < 0 || end + close.length > offset)
  })
}

export function cursorAt(document: XmlDocument, offset: number): Cursor | undefined {
  const { text } = document
  if (isInRemark(text, offset)) return undefined
  const word = wordAround(text, offset, /[\w:.-]/)
  const start = offset > 0 ? text.lastIndexOf('<', offset - 1) : -1
  const written = text.slice(start, Math.min(offset, start + LONGEST_TAG))
  const bare = written.replace(ATTRIBUTE, '')
  const open = /(?<![\w:.-])([\w:.-]+)\s*=\s*(['"])([^'"]*)$/.exec(bare)
  if (start < 0 || bare.slice(0, open?.index).includes('>'))
    return { kind: 'element', parent: containerAt(document, offset), word, tag: 'absent' }
  const parent = containerAt(document, start)
  if (written.startsWith('</')) return { kind: 'end-tag', parent, word }
  const rest = /^[^<]*/.exec(text.slice(word.end, word.end + LONGEST_TAG))?.[0] ?? ''
  if (word.start === start + 1)
    return { kind: 'element', parent, word, tag: rest.includes('>') ? 'whole' : 'open' }
  const whole = text.slice(start, word.end) + rest
  const attributes = new Map(
    [...whole.matchAll(ATTRIBUTE)].map(([, name = '', single, double]) => [name, single ?? double ?? '']),
  )
  const tag = { name: /^<([\w:.-]*)/.exec(written)?.[1] ?? '', attributes }
  if (!open) return { kind: 'attribute', parent, word, tag }
  return {
    kind: 'value',
    parent,
    word: { start: offset - (open[3]?.length ?? 0), end: word.end },
    tag,
    attribute: open[1] ?? '',
  }
}
