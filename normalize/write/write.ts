import { usualPrefix } from '../../schemas/names.ts'
import { escapeXml } from '../../xml/escape.ts'
import { type ModelNode, type Setting, TEXT } from '../model.ts'
import { detached, writeVerbatim } from './verbatim.ts'

const INDENT = '  '

/** Prints a settled model as libvirt does, and records on each source that it reached the output. */
export function writeDocument(root: ModelNode): string {
  return writeElement(root, '')
}

/** A document declares its namespaces on its root, and so does a guest inside another document. */
function declarationsOf(node: ModelNode): string {
  if (!node.childGroups.some(({ name }) => name.includes(':'))) return ''
  if (node.parent && !node.shape?.children.has('devices')) return ''
  const namespaces = new Set(
    childrenInOrder(node).map(({ name }) => node.shape?.children.get(name)?.namespace),
  )
  return [...namespaces].map((uri) => (uri ? ` xmlns:${usualPrefix(uri)}='${uri}'` : '')).join('')
}

function writeElement(node: ModelNode, indent: string): string {
  if (node.source) node.source.fate = 'printed'
  if (node.verbatimHolder) return writeVerbatim(detached(node.verbatimHolder, node.verbatim ?? []), indent)
  const startTag = `${indent}<${node.name}${writeAttributes(node)}${declarationsOf(node)}`
  const text = node.setting(TEXT)
  if (text) return `${startTag}>${escapeXml(printed(text))}</${node.name}>\n`
  let content = ''
  if (node.childGroups.length > 0) {
    const inner = indent + INDENT
    for (const child of childrenInOrder(node)) content += writeElement(child, inner)
  }
  if (content === '' && !node.shape?.notes.is.has('open-close')) return `${startTag}/>\n`
  if (content === '' && node.shape?.text) return `${startTag}></${node.name}>\n`
  return `${startTag}>\n${content}${indent}</${node.name}>\n`
}

function writeAttributes(node: ModelNode): string {
  let attributes = ''
  const slots = node.shape?.attributes
  for (const setting of ranked(node.settings, ({ name }) => slots?.get(name)?.rank ?? -1)) {
    if (slots?.has(setting.name)) attributes += ` ${setting.name}='${escapeXml(printed(setting))}'`
  }
  return attributes
}

function printed({ value, source }: Setting): string {
  if (source) {
    // A copy that keeps the value outweighs one that changes it.
    if (source.value === value) source.replacement = undefined
    else if (source.fate !== 'printed') source.replacement = value
    source.fate = 'printed'
  }
  return value
}

export function childrenInOrder(node: ModelNode): readonly ModelNode[] {
  const { childGroups, shape } = node
  if (shape?.notes.is.has('as-written'))
    return ranked(node.children, (child) => child.source?.xml.start ?? Number.MAX_SAFE_INTEGER)
  if (childGroups.length === 1 && childGroups[0]) return childGroups[0].nodes
  const children: ModelNode[] = []
  for (const { nodes } of ranked(childGroups, ({ name }) => shape?.children.get(name)?.rank ?? 0))
    for (const child of nodes) children.push(child)
  return children
}

/** Sorts; most lists are in order already. */
function ranked<Item>(items: readonly Item[], rankOf: (item: Item) => number): readonly Item[] {
  if (items.length < 2) return items
  let last = Number.NEGATIVE_INFINITY
  for (const item of items) {
    const rank = rankOf(item)
    if (rank < last) return items.toSorted((one, other) => rankOf(one) - rankOf(other))
    last = rank
  }
  return items
}
