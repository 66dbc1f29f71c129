/** Offsets into the decoded text, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface XmlName {
  /** As written, with its prefix. */
  readonly name: string
  /** Keeps the prefix when that is undeclared, as libxml2 does. */
  readonly localName: string
  /** Empty when the name is in no namespace. */
  readonly namespace: string
}

/** Spans from the first character of the name to the closing quote. */
export interface XmlAttribute extends Span, XmlName {
  readonly kind: 'attribute'
  readonly parent: XmlElement
  /** With references resolved and white space normalized. */
  readonly value: string
  /** The text between the quotes. */
  readonly valueStart: number
  readonly valueEnd: number
}

export interface XmlElement extends Span, XmlName {
  readonly kind: 'element'
  readonly parent: XmlElement | undefined
  /** Without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[]
  readonly namespaceDeclarations: readonly XmlAttribute[]
  readonly children: readonly XmlNode[]
  /** Just past the start tag. */
  readonly contentStart: number
  /** At the end tag; equal to `end` when there is none. */
  readonly contentEnd: number
  readonly selfClosing: boolean
}

export interface XmlText extends Span {
  readonly kind: 'text' | 'cdata'
  /** With references resolved and line ends normalized. */
  readonly value: string
  /** True when the value is nothing but XML white space. */
  readonly blank: boolean
}

/** Markup that carries no data. */
export interface XmlRemark extends Span {
  readonly kind: 'comment' | 'instruction' | 'declaration' | 'doctype'
  /** A whole comment or instruction, as written. */
  readonly markup?: string
}

export type XmlNode = XmlElement | XmlText | XmlRemark

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child.kind === 'element')
}

export function hasChildElement({ children }: XmlElement): boolean {
  for (let at = 0; at < children.length; at++) if (children[at]?.kind === 'element') return true
  return false
}

export function findAttribute(element: XmlElement, name: string): XmlAttribute | undefined {
  for (const attribute of element.attributes) if (attribute.name === name) return attribute
  return undefined
}

/** The text directly inside an element. */
export function ownText(element: XmlElement): string {
  let text = ''
  for (const child of element.children) {
    if (child.kind === 'text' || child.kind === 'cdata') text += child.value
  }
  return text
}

export function nameSpan(node: XmlElement | XmlAttribute): Span {
  const start = node.kind === 'element' ? node.start + 1 : node.start
  return { start, end: start + node.name.length }
}

/** An attribute's value, or an element's content. */
export function valueSpan(node: XmlElement | XmlAttribute): Span {
  return node.kind === 'element'
    ? { start: node.contentStart, end: node.contentEnd }
    : { start: node.valueStart, end: node.valueEnd }
}
