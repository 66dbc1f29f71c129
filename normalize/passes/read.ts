import { type ElementSlot, type Shape, shapeOf, slotOf } from '../../schemas/shape.ts'
import { lookUpOrAdd } from '../../xml/name-table.ts'
import { childElements, nameSpan, ownText, type XmlAttribute, type XmlElement } from '../../xml/tree.ts'
import type { Context } from '../context.ts'
import { describeNode } from '../describe.ts'
import { ModelNode } from '../model.ts'
import { Refusal } from '../rules/refusal.ts'
import { Source } from '../source.ts'
import { readersOf } from './read-value.ts'
import { scaleSize } from './scale.ts'

const secondElement = new Refusal('second-element', { code: 'duplicate-setting' })

/** Reads an element as libvirt's parser does: in any order, passing over what it does not know. */
export function readElement(
  element: XmlElement,
  slot: ElementSlot,
  context: Context,
  parent?: Source,
): ModelNode {
  const source = new Source(element, parent)
  context.sources.push(source)
  const node = new ModelNode(slot.name, undefined, source)
  const shape = shapeOf(slot, element)
  node.shape = shape
  if (readSettings(element, node, shape, context)) node.takeShape(slot, shape)
  if (shape.open) {
    node.verbatim = childElements(element)
    node.verbatimHolder = element
  } else readChildren(element, node, shape, context)
  return node
}

/** Returns whether the node's attributes are just those that were written. */
export function readSettings(element: XmlElement, node: ModelNode, shape: Shape, context: Context): boolean {
  const readers = readersOf(shape)
  let areAsWritten = true
  for (const attribute of element.attributes) {
    const reader = lookUpOrAdd(readers.met, readers.attributes, attribute.name)
    if (!reader) dropUnknown(attribute, context)
    if (!reader?.read(node, attribute, attribute.value, context)) areAsWritten = false
  }
  if (readers.text !== undefined) {
    const text = ownText(element)
    // Beside children, white space is layout.
    const isLayout = text === '' || (shape.children.size > 0 && text.trim() === '')
    if (!isLayout) readers.text.read(node, element, text, context)
  }
  if (readers.sizes === undefined) return areAsWritten
  for (const { name, kind, notes } of readers.sizes) {
    if (kind?.size && /^\d+$/.test(node.get(name) ?? '')) scaleSize(node, name, kind.size, notes, context)
  }
  return false
}

function readChildren(element: XmlElement, node: ModelNode, shape: Shape, context: Context): void {
  for (const child of element.children) {
    if (child.kind === 'element') {
      const slot = slotOf(shape, child)
      if (!slot) dropUnknown(child, context)
      else if (slot.repeats || !node.child(slot.name))
        node.takeChild(readElement(child, slot, context, node.source), shape, slot)
      else readRepeated(child, slot, node, context)
    } else if ((child.kind === 'text' || child.kind === 'cdata') && !child.blank && !shape.text) {
      const message = `libvirt drops the text in <${element.name}>`
      context.findings.push({
        code: 'unknown-content',
        severity: 'warning',
        message,
        node: element,
        span: child,
      })
    }
  }
}

function dropUnknown(xml: XmlElement | XmlAttribute, context: Context): void {
  const message = `libvirt does not read ${describeNode(xml)} here, and drops it`
  context.findings.push({
    code: 'unknown-content',
    severity: 'warning',
    message,
    node: xml,
    span: nameSpan(xml),
  })
}

function readRepeated(element: XmlElement, slot: ElementSlot, parent: ModelNode, context: Context): void {
  const source = new Source(element, parent.source)
  context.sources.push(source)
  const first = parent.child(slot.name)
  if (slot.notes.is.has('once')) {
    context.refuseUnreadable(
      secondElement,
      `<${parent.name}> takes only one <${slot.name}>; remove this one`,
      source,
    )
    return
  }
  if (!first?.shape || !slot.notes.is.has('merged')) {
    source.reason = `only the first one in <${parent.name}> is read`
    return
  }
  source.absorb()
  const repeat = new ModelNode(slot.name, undefined, source)
  repeat.shape = first.shape
  readSettings(element, repeat, first.shape, context)
  for (const { name } of repeat.settings) {
    if (!first.has(name)) repeat.move(name, first)
    else if (first.get(name) === repeat.get(name)) repeat.dropSettingQuietly(name)
    else repeat.dropSetting(name, `the first <${slot.name}> already gives it`)
  }
  readChildren(element, first, first.shape, context)
}
