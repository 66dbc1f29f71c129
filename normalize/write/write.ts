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
  const text = node.settings.get(TEXT)
  if (text) return `${startTag}>${escapeXml(printed(text))}</${node.name}>\n`
  let content = ''
  for (const child of childrenInOrder(node)) content += writeElement(child, indent + INDENT)
  if (content === '' && !node.shape?.notes.is.has('open-close')) return `${startTag}/>\n`
  if (content === '' && node.shape?.text) return `${startTag}></${node.name}>\n`
  return `${startTag}>\n${content}${indent}</${node.name}>\n`
}

function writeAttributes(node: ModelNode): string {
  let attributes = ''
  if (node.settings.size === 0) return attributes
  for (const name of node.shape?.attributes.keys() ?? []) {
    const setting = node.settings.get(name)
    if (setting) attributes += ` ${name}='${escapeXml(printed(setting))}'`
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
  const { children, shape } = node
  if (children.length < 2 || !shape) return children
  const rank = shape.notes.is.has('as-written')
    ? (child: ModelNode): number => child.source?.xml.start ?? Number.MAX_SAFE_INTEGER
    : (child: ModelNode): number => shape.children.get(child.name)?.rank ?? 0
  return children.sort((first, second) => rank(first) - rank(second))
}
