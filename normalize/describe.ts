import type { XmlAttribute, XmlElement } from '../xml/tree.ts'

const LONGEST_QUOTE = 60

export function shortened(value: string): string {
  return value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value
}

export function quoted(value: string): string {
  return `'${shortened(value)}'`
}

/** How messages name a part of the input: `<vcpu>`, or `'queues' of <driver>`. */
export function describeNode(xml: XmlElement | XmlAttribute): string {
  return xml.kind === 'element' ? `<${xml.name}>` : `${quoted(xml.name)} of <${xml.parent.name}>`
}

/** 'a, b or c'. */
export function listOf(items: readonly string[], last: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`
}
