import { usualPrefix } from '../../schemas/names.ts'
import { perShape, type Shape } from '../../schemas/shape.ts'
import { escapeXml } from '../../xml/escape.ts'
import type { ModelNode, Setting } from '../model.ts'
import { detached, writeVerbatim } from './verbatim.ts'

const INDENT = '  '

/** Prints a finished model as libvirt does. */
export function writeDocument(root: ModelNode): string {
  return writeElement(root, '')
}

/** A document declares its namespaces on its root, and so does a guest inside another document. */
function declarationsOf(node: ModelNode): string {
  if (!node.childGroups.some(({ name }) => name.includes(':'))) return ''
  const namespaces = new Set(
    childrenInOrder(node).map(({ name }) => node.shape?.children.get(name)?.namespace),
  )
  return [...namespaces].map((uri) => (uri ? ` xmlns:${usualPrefix(uri)}='${uri}'` : '')).join('')
}

const layoutOf = perShape(({ notes, attributes, children }) => ({
  attributes: new Map([...attributes.values()].map(({ name, rank }) => [name, { rank, lead: ` ${name}='` }])),
  isGuest: children.has('devices'),
  isAsWritten: notes.is.has('as-written'),
}))

function writeElement(node: ModelNode, indent: string): string {
  const { name, shape } = node
  if (node.verbatimHolder) return writeVerbatim(detached(node.verbatimHolder, node.verbatim ?? []), indent)
  let startTag = `${indent}<${name}`
  if (shape) startTag += writeAttributes(node.settings, shape)
  if (!node.parent || (shape && layoutOf(shape).isGuest)) startTag += declarationsOf(node)
  const { text } = node
  if (text !== undefined) return `${startTag}>${escapeXml(text)}</${name}>\n`
  let content = ''
  if (node.childGroups.length > 0) {
    const inner = indent + INDENT
    for (const child of childrenInOrder(node)) content += writeElement(child, inner)
  }
  if (content !== '') return `${startTag}>\n${content}${indent}</${name}>\n`
  if (!node.hasEndTag && !shape?.notes.is.has('open-close')) return `${startTag}/>\n`
  return shape?.text ? `${startTag}></${name}>\n` : `${startTag}>\n${indent}</${name}>\n`
}

function writeAttributes(settings: readonly Setting[], shape: Shape): string {
  const { attributes } = layoutOf(shape)
  let written = ''
  let lastRank = -1
  for (const { name, value } of settings) {
    const attribute = attributes.get(name)
    if (!attribute) continue
    // Most lists are in order already.
    if (attribute.rank < lastRank)
      return writeAttributes(
        ranked(settings, (one) => attributes.get(one.name)?.rank ?? -1),
        shape,
      )
    lastRank = attribute.rank
    written += `${attribute.lead}${escapeXml(value)}'`
  }
  return written
}

export function childrenInOrder(node: ModelNode): readonly ModelNode[] {
  const { childGroups, shape } = node
  if (shape && layoutOf(shape).isAsWritten)
    return ranked(node.children, (child) => child.source?.xml.start ?? Number.MAX_SAFE_INTEGER)
  if (childGroups.length === 1 && childGroups[0]) return childGroups[0].nodes
  const children: ModelNode[] = []
  for (const { nodes } of shape
    ? ranked(childGroups, (group) => group.slotIn(shape)?.rank ?? 0)
    : childGroups)
    for (const child of nodes) children.push(child)
  return children
}

/** The longest list for which sorting by insertion is quicker than the engine's sort. */
const SHORT_LIST = 48

function ranked<Item>(items: readonly Item[], rankOf: (item: Item) => number): readonly Item[] {
  if (items.length > SHORT_LIST) return items.toSorted((one, other) => rankOf(one) - rankOf(other))
  const sorted = items.slice()
  items.forEach((item, index) => {
    const rank = rankOf(item)
    let at = index
    for (; at > 0 && rankOf(sorted[at - 1] as Item) > rank; at--) sorted[at] = sorted[at - 1] as Item
    sorted[at] = item
  })
  return sorted
}
