import { escapeXml } from '../../xml/escape.ts'
import type { XmlElement, XmlNode } from '../../xml/tree.ts'

/** Prints an element that is not libvirt's own, as libxml2 does on its behalf. */
export function writeVerbatim(element: XmlElement, indent: string): string {
  const children = element.children.filter((child) => !('blank' in child && child.blank))
  if (children.length === 0 || !children.every((child) => child.kind === 'element')) {
    return `${indent}${writeInline(element)}\n`
  }
  const content = children.map((child) => writeVerbatim(child, `${indent}  `)).join('')
  return `${indent}${startTag(element)}>\n${content}${indent}</${element.name}>\n`
}

function writeInline(node: XmlNode): string {
  if (node.kind !== 'element') return 'value' in node ? escapeXml(node.value) : ''
  const content = node.children.map(writeInline).join('')
  return content === '' ? `${startTag(node)}/>` : `${startTag(node)}>${content}</${node.name}>`
}

function startTag({ name, namespaceDeclarations, attributes }: XmlElement): string {
  const all = [...namespaceDeclarations, ...attributes]
  return `<${name}${all.map((attribute) => ` ${attribute.name}="${escapeXml(attribute.value)}"`).join('')}`
}
