import { usualPrefix } from '../../schemas/names.ts'
import { perShape, type Shape } from '../../schemas/shape.ts'
import { GREATER_THAN, LESS_THAN, LINE_FEED, SLASH } from '../../xml/characters.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { attributesInOrder, childrenInOrder, hasGroupsInOrder } from './order.ts'
import { TextBuffer } from './text-buffer.ts'
import { detached, writeVerbatim } from './verbatim.ts'

const INDENT = 2

/** Prints a finished model as libvirt does. */
export function writeDocument(root: ModelNode): string {
  const output = new TextBuffer()
  writeElement(root, 0, output)
  return output.toString()
}

const layoutOf = perShape(({ notes, children }) => ({
  isGuest: children.has('devices'),
  hasEndTag: notes.is.has('open-close'),
}))

function writeElement(node: ModelNode, indent: number, output: TextBuffer): void {
  const { name, shape, text, verbatimHolder } = node
  if (verbatimHolder) {
    output.add(writeVerbatim(detached(verbatimHolder, node.verbatim ?? []), ' '.repeat(indent)))
    return
  }
  output.addSpaces(indent)
  output.addCode(LESS_THAN)
  output.add(name)
  if (shape) writeAttributes(node, shape, output)
  const hasChildren = node.hasChildren
  if (shape && hasChildren && (!node.parent || layoutOf(shape).isGuest))
    output.add(declarationsOf(node, shape))
  if (text !== undefined || hasChildren || node.hasEndTag || (shape && layoutOf(shape).hasEndTag)) {
    output.addCode(GREATER_THAN)
    if (text !== undefined) output.addEscaped(text)
    else if (hasChildren || !shape?.text) writeChildren(node, indent, output)
    output.addCode(LESS_THAN)
    output.addCode(SLASH)
    output.add(name)
  } else output.addCode(SLASH)
  output.addCode(GREATER_THAN)
  output.addCode(LINE_FEED)
}

/** A document declares its namespaces on its root, and so does a guest inside another document. */
function declarationsOf(node: ModelNode, shape: Shape): string {
  let group = node.firstGroup
  while (group && !group.slotIn(shape)?.namespace) group = group.next
  if (!group) return ''
  const namespaces = new Set(childrenInOrder(node).map(({ name }) => shape.children.get(name)?.namespace))
  return [...namespaces].map((uri) => (uri ? ` xmlns:${usualPrefix(uri)}='${uri}'` : '')).join('')
}

/** Most attributes are in order already, so they are sorted only once one turns out not to be. */
function writeAttributes(node: ModelNode, shape: Shape, output: TextBuffer): void {
  const start = output.length
  let lastRank = -1
  for (let setting = node.firstSetting; setting; setting = setting.next) {
    const slot = setting.name === TEXT ? undefined : setting.slotIn(shape)
    if (slot === undefined) continue
    if (slot.rank < lastRank) {
      output.length = start
      for (const { name, value } of attributesInOrder(node, shape)) output.addAttribute(name, value)
      return
    }
    lastRank = slot.rank
    output.addAttribute(setting.name, setting.value)
  }
}

/** Writes all that lies between the tags. */
function writeChildren(node: ModelNode, indent: number, output: TextBuffer): void {
  output.addCode(LINE_FEED)
  if (node.shape && hasGroupsInOrder(node, node.shape)) {
    for (let group = node.firstGroup; group; group = group.next)
      for (const child of group.nodes) writeElement(child, indent + INDENT, output)
  } else for (const child of childrenInOrder(node)) writeElement(child, indent + INDENT, output)
  output.addSpaces(indent)
}
