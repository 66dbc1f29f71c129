import { excerpt } from '../match/subset/excerpt.ts'
import { type ModelNode, TEXT } from '../normalize/model.ts'
import { childrenInOrder } from '../normalize/write/order.ts'
import type { Edit } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { applyEdits } from '../xml/edit.ts'
import { escapeXml } from '../xml/escape.ts'
import { parseXml } from '../xml/parse.ts'
import { childElements, findAttribute, nameSpan, type Span, valueSpan, type XmlElement } from '../xml/tree.ts'

const INDENT = '  '

/** An element to add. */
export interface Piece {
  readonly name: string
  /** Its attributes, and its text under the name TEXT. */
  readonly settings: Readonly<Record<string, string>>
  readonly children?: readonly Piece[]
}

/** A copy of a model's element, without the descendants that fail a test. */
export function pieceOf(node: ModelNode, keeps: (descendant: ModelNode) => boolean = () => true): Piece {
  const names = [...(node.shape?.attributes.keys() ?? []), TEXT].filter((name) => node.has(name))
  return {
    name: node.name,
    settings: Object.fromEntries(names.map((name) => [name, node.get(name) ?? ''])),
    children: childrenInOrder(node)
      .filter(keeps)
      .map((child) => pieceOf(child, keeps)),
  }
}

/** The element in which a document spells a node out. A serial port that only its <console> implies has none. */
export function elementOf(node: ModelNode | undefined): XmlElement | undefined {
  const xml = node?.source?.xml
  return xml?.kind === 'element' && xml.name === node?.name ? xml : undefined
}

/** `lead` is the white space before the element; where that has no line break, all goes on one line. */
function written({ name, settings, children = [] }: Piece, lead: string): string {
  const { [TEXT]: text = '', ...attributes } = settings
  const startTag = `${lead}<${name}${writtenAttributes(Object.entries(attributes))}`
  const content = children.map((child) => written(child, lead && lead + INDENT)).join('')
  if (content) return `${startTag}>${content}${lead}</${name}>`
  return text ? `${startTag}>${escapeXml(text)}</${name}>` : `${startTag}/>`
}

function writtenAttributes(attributes: Iterable<[string, string]>): string {
  return [...attributes].map(([name, value]) => ` ${name}='${escapeXml(value)}'`).join('')
}

interface Addition {
  readonly piece: Piece
  /** The sibling that it follows; it comes first without one. */
  readonly after: XmlElement | undefined
}

interface Changes {
  readonly settings: Map<string, string>
  additions: Addition[]
  readonly removedNames: Set<string>
}

/** A document with changes to its text. All else stays as it was written, comments and unknown parts included. */
export class Draft {
  readonly #document: XmlDocument
  readonly #changes = new Map<XmlElement, Changes>()

  constructor(document: XmlDocument) {
    this.#document = document
  }

  /** Gives a node that is spelled out an attribute, or its text. */
  set(node: ModelNode, setting: string, value: string): void {
    this.#changesOf(node)?.settings.set(setting, value)
  }

  /** Adds a child to a node that is spelled out, near where libvirt would print it. */
  add(parent: ModelNode, piece: Piece): void {
    const rankOf = (name: string): number => parent.shape?.children.get(name)?.rank ?? 0
    let after: XmlElement | undefined
    for (const { name, nodes } of parent.childGroups) {
      const last = rankOf(name) <= rankOf(piece.name) ? elementOf(nodes.findLast(elementOf)) : undefined
      if (last?.parent === elementOf(parent) && last && last.start > (after?.start ?? 0)) after = last
    }
    this.#changesOf(parent)?.additions.push({ piece, after })
  }

  /** Takes back the children that were added to a node and pass a test. */
  withdraw(parent: ModelNode, isUnwanted: (piece: Piece) => boolean): void {
    const changes = this.#changesOf(parent)
    if (changes) changes.additions = changes.additions.filter(({ piece }) => !isUnwanted(piece))
  }

  removeChildren(parent: ModelNode, name: string): void {
    this.#changesOf(parent)?.removedNames.add(name)
  }

  /** Gives a node a child with these settings, whether or not it has such a child already. */
  put(parent: ModelNode, piece: Piece): void {
    const child = parent.child(piece.name)
    if (!child || !elementOf(child)) this.add(parent, piece)
    else for (const [name, value] of Object.entries(piece.settings)) this.set(child, name, value)
  }

  /** The whole document, for saving as UTF-8. */
  toString(): string {
    const { root, text } = this.#document
    return applyEdits(text, root ? this.#editsIn(root) : [])
      .replace(/^(<\?xml\s[^>]*?encoding\s*=\s*['"])[^'"]*/, '$1UTF-8')
      .replace(/\r\n?/g, '\n')
      .replace(/\n*$/, '\n')
  }

  /** One node that is spelled out, as a document of its own. */
  excerpt(node: ModelNode): string {
    const element = elementOf(node)
    if (!element) return ''
    const start = element.start - this.#leadOf(element).replace(/[\r\n]/, '').length
    const edits = this.#editsIn(element).map((edit) => ({
      ...edit,
      start: edit.start - start,
      end: edit.end - start,
    }))
    const { text, root } = parseXml(applyEdits(this.#document.text.slice(start, element.end), edits))
    return root ? excerpt(text, root) : ''
  }

  #changesOf(node: ModelNode): Changes | undefined {
    const element = elementOf(node)
    if (element && !this.#changes.has(element))
      this.#changes.set(element, { settings: new Map(), additions: [], removedNames: new Set() })
    return element && this.#changes.get(element)
  }

  #editsIn(element: XmlElement): Edit[] {
    const changes = this.#changes.get(element)
    const own = changes ? [...attributeEdits(element, changes), ...this.#contentEdits(element, changes)] : []
    const below = childElements(element).flatMap((child) =>
      changes?.removedNames.has(child.name)
        ? { start: child.start - this.#leadOf(child).length, end: child.end, text: '' }
        : this.#editsIn(child),
    )
    return own.concat(below)
  }

  #contentEdits(element: XmlElement, { settings, additions }: Changes): Edit[] {
    const text = settings.get(TEXT)
    const [first] = childElements(element)
    if (first) {
      const lead = this.#leadOf(first)
      return additions.map(({ piece, after }) =>
        insertion(after?.end ?? element.contentStart, written(piece, lead)),
      )
    }
    if (text === undefined && additions.length === 0) return []
    const lead = element.parent ? this.#leadOf(element) : '\n'
    const children = additions.map(({ piece }) => written(piece, lead && lead + INDENT)).join('')
    const content = text === undefined ? children + lead : escapeXml(text)
    if (element.selfClosing)
      return [{ start: element.end - '/>'.length, end: element.end, text: `>${content}</${element.name}>` }]
    return [
      text === undefined
        ? insertion(element.contentStart, children)
        : { ...valueSpan(element), text: content },
    ]
  }

  /** The line break and indentation before an element, or nothing where it does not start its line. */
  #leadOf({ start }: Span): string {
    const { text } = this.#document
    let margin = start
    while (text[margin - 1] === ' ' || text[margin - 1] === '\t') margin--
    return /[\r\n]/.test(text.charAt(margin - 1)) ? text.slice(margin - 1, start) : ''
  }
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text }
}

function attributeEdits(element: XmlElement, { settings }: Changes): Edit[] {
  const end = (element.attributes.at(-1) ?? nameSpan(element)).end
  return [...settings].flatMap(([name, value]) => {
    if (name === TEXT) return []
    const old = findAttribute(element, name)
    return old
      ? { ...valueSpan(old), text: escapeXml(value) }
      : insertion(end, writtenAttributes([[name, value]]))
  })
}
