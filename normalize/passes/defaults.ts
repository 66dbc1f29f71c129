import { type ElementSlot, perShape, type Shape, type Slot } from '../../schemas/shape.ts'
import { firstUnmet } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { Refusal } from '../rules/refusal.ts'

type Slots = Readonly<Record<'attributes' | 'children', readonly Slot[]>>

/** The slots that pass the test, or undefined if there are none, as in most shapes. */
function slotsWhere(shape: Shape, test: (slot: Slot) => boolean): Slots | undefined {
  const attributes = [...shape.attributes.values()].filter(test)
  const children = [...shape.children.values()].filter(test)
  return attributes.length + children.length > 0 ? { attributes, children } : undefined
}

const slotsOf = perShape((shape) => ({
  defaulted: slotsWhere(shape, (slot) => slot.notes.default !== undefined),
  required: slotsWhere(shape, (slot) => slot.notes.is.has('required')),
}))

function applies({ notes }: Slot, node: ModelNode): boolean {
  return notes.when.length === 0 || !firstUnmet(notes.when, node)
}

/** Fills in the defaults of a node's attributes, and returns its new shape. */
function fillAttributes(node: ModelNode, slot: ElementSlot): Shape {
  const shape = node.shapeIn(slot)
  const { defaulted } = slotsOf(shape)
  if (!defaulted) return shape
  for (const one of defaulted.attributes) {
    if (node.has(one.name) || node.withoutDefault.includes(one.name) || !applies(one, node)) continue
    node.set(one.name, one.notes.default ?? '')
    // A default such as a type narrows the shape, and with it the other defaults.
    return fillAttributes(node, slot)
  }
  return shape
}

/** Fills in the grammar's defaults, in a node and below it. Adds to `demanding` the nodes that have required parts. */
export function fillDefaults(node: ModelNode, slot: ElementSlot, demanding?: ModelNode[]): void {
  const shape = fillAttributes(node, slot)
  const { defaulted, required } = slotsOf(shape)
  if (required) demanding?.push(node)
  if (shape.notes.default) node.fill(TEXT, shape.notes.default)
  if (defaulted) for (const child of defaulted.children) if (applies(child, node)) node.ensure(child.name)
  for (const group of node.childGroups) {
    const childSlot = group.slotIn(shape)
    if (childSlot) for (const child of group.nodes) fillDefaults(child, childSlot, demanding)
  }
}

/** False inside an element whose `when` is false, since libvirt does not read that element. */
function isKept({ shape, parent }: ModelNode): boolean {
  return !parent || (!firstUnmet(shape?.notes.when ?? [], parent) && isKept(parent))
}

const lacksRequired = new Refusal('required-setting', { code: 'missing-setting' })

/** Refuses a node that lacks something which the grammar marks `required`. */
export function checkRequired(node: ModelNode, context: Context): void {
  const required = node.shape && slotsOf(node.shape).required
  if (!required || !node.source) return
  const missing: string[] = []
  for (const one of required.attributes)
    if (!node.has(one.name) && applies(one, node)) missing.push(`'${one.name}'`)
  for (const one of required.children)
    if (!node.child(one.name) && applies(one, node)) missing.push(`<${one.name}>`)
  if (missing.length === 0 || !isKept(node) || context.isInUnreadablePart(node.source.xml)) return
  context.refuseUnreadable(
    lacksRequired,
    `libvirt needs ${missing.join(' and ')} in <${node.name}>; add ${missing.length > 1 ? 'them' : 'it'}`,
    node.source,
  )
}
