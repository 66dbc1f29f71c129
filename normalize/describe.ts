import type { XmlAttribute, XmlElement } from '../xml/tree.ts'

const LONGEST_QUOTE = 60

export function quoted(value: string): string {
  return `'${value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value}'`
}

/** How messages name a part of the input: `<vcpu>`, or `'queues' of <driver>`. */
export function describeNode(xml: XmlElement | XmlAttribute): string {
  return xml.kind === 'element' ? `<${xml.name}>` : `${quoted(xml.name)} of <${xml.parent.name}>`
}
