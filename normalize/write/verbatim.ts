import { escapeMetadataText, escapeMetadataValue } from '../../xml/escape.ts'
import { inheritedDeclarations } from '../../xml/inherited.ts'
import type { XmlElement, XmlNode } from '../../xml/tree.ts'

/** libxml2 indents no deeper than this. */
const DEEPEST_INDENT = 60

/** Prints an element that is not libvirt's own, as libxml2 does on its behalf. */
export function writeVerbatim(node: XmlNode, indent: string): string {
  const children = node.kind === 'element' ? significantChildren(node) : []
  if (node.kind !== 'element' || children.length === 0 || children.some((child) => 'value' in child)) {
    return `${indent}${writeInline(node)}\n`
  }
  const deeper = `${indent}  `.slice(0, DEEPEST_INDENT)
  const content = children.map((child) => writeVerbatim(child, deeper)).join('')
  return `${indent}${startTag(node)}>\n${content}${indent}</${node.name}>\n`
}

/** As libxml2 reads it: white space is layout, unless it is all there is or the element starts with text. */
function significantChildren({ children }: XmlElement): readonly XmlNode[] {
  const kept: XmlNode[] = []
  for (const child of children) {
    const isLayout = child.kind === 'text' && child.blank && children.length > 1 && kept[0]?.kind !== 'text'
    if (!isLayout) kept.push(child)
  }
  return kept
}

function writeInline(node: XmlNode): string {
  if (node.kind === 'text') return escapeMetadataText(node.value)
  if (node.kind === 'cdata') return `<![CDATA[${node.value}]]>`
  if (node.kind !== 'element') return 'markup' in node ? (node.markup ?? '').replace(/\r\n?/g, '\n') : ''
  const content = significantChildren(node)
    .map((child) => writeInline(child))
    .join('')
  return content === '' ? `${startTag(node)}/>` : `${startTag(node)}>${content}</${node.name}>`
}

function startTag({ name, namespaceDeclarations, attributes }: XmlElement): string {
  const all = [...namespaceDeclarations, ...attributes]
  return `<${name}${all.map((attribute) => ` ${attribute.name}="${escapeMetadataValue(attribute.value)}"`).join('')}`
}

/** A copy with only these of its child elements, which declares the prefixes that it inherited. */
export function detached(holder: XmlElement, kept: readonly XmlElement[]): XmlElement {
  const keeps = new Set<XmlNode>(kept)
  const copy = { ...holder, attributes: [], children: holder.children.filter((child) => keeps.has(child)) }
  return { ...copy, namespaceDeclarations: [...holder.namespaceDeclarations, ...inheritedDeclarations(copy)] }
}
