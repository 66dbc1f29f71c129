import { escapeMetadataText, escapeXml } from '../../xml/escape.ts'
import type { XmlAttribute, XmlElement, XmlNode } from '../../xml/tree.ts'

export interface Name {
  readonly namespace: string
  readonly localName: string
}

export interface SampleAttribute extends Name {
  readonly value: string
}

/** A generated element. Samples never change, so edited copies share what they can. */
export interface Sample extends Name {
  readonly attributes: readonly SampleAttribute[]
  readonly children: readonly (Sample | string)[]
}

export function sameName(one: Name, other: Name): boolean {
  return one.localName === other.localName && one.namespace === other.namespace
}

export function isSample(child: Sample | string): child is Sample {
  return typeof child !== 'string'
}

export function textOf(sample: Sample): string {
  return sample.children.filter((child) => !isSample(child)).join('')
}

/** A copy of a document with one of its elements replaced. */
export function replaced(root: Sample, target: Sample, replacement: Sample): Sample {
  if (root === target) return replacement
  const children = root.children.map((child) =>
    isSample(child) ? replaced(child, target, replacement) : child,
  )
  return children.every((child, index) => child === root.children[index]) ? root : { ...root, children }
}

/** One line of XML, with every namespace declared on the root. */
export function toXml(root: Sample): string {
  const prefixes = new Map<string, string>()
  const qualify = ({ namespace, localName }: Name): string => {
    if (namespace === '') return localName
    if (namespace === 'http://www.w3.org/XML/1998/namespace') return `xml:${localName}`
    if (!prefixes.has(namespace)) prefixes.set(namespace, `ns${prefixes.size + 1}`)
    return `${prefixes.get(namespace)}:${localName}`
  }
  const print = (node: Sample | string): string => {
    if (!isSample(node)) return onOneLine(escapeMetadataText(node))
    const name = qualify(node)
    const attributes = node.attributes.map((attribute) => printAttribute(qualify(attribute), attribute.value))
    const content = node.children.map(print).join('')
    const declarations =
      node === root ? [...prefixes].map(([uri, prefix]) => printAttribute(`xmlns:${prefix}`, uri)) : []
    return `<${name}${declarations.join('')}${attributes.join('')}${content ? `>${content}</${name}>` : '/>'}`
  }
  return print(root)
}

function printAttribute(name: string, value: string): string {
  return ` ${name}='${onOneLine(escapeXml(value))}'`
}

function onOneLine(text: string): string {
  return text.replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`)
}

/** The tree that parsing the sample would give, less its ranges and prefixes, in a fraction of the time. */
export function toElement(sample: Sample, parent?: XmlElement): XmlElement {
  const attributes: XmlAttribute[] = []
  const children: XmlNode[] = []
  const element: XmlElement = {
    kind: 'element',
    parent,
    name: sample.localName,
    localName: sample.localName,
    namespace: sample.namespace,
    attributes,
    namespaceDeclarations: [],
    children,
    start: 0,
    end: 0,
    contentStart: 0,
    contentEnd: 0,
    selfClosing: false,
  }
  for (const attribute of sample.attributes) attributes.push(toAttribute(attribute, element))
  for (const child of sample.children) {
    if (isSample(child)) children.push(toElement(child, element))
    else children.push({ kind: 'text', start: 0, end: 0, value: child, blank: !/[^ \t\r\n]/.test(child) })
  }
  return element
}

function toAttribute({ namespace, localName, value }: SampleAttribute, parent: XmlElement): XmlAttribute {
  return {
    kind: 'attribute',
    parent,
    name: localName,
    localName,
    namespace,
    value,
    start: 0,
    end: 0,
    valueStart: 0,
    valueEnd: 0,
  }
}
