import type { Notes } from '../../schemas/notes.ts'
import { type ElementSlot, perShape, type Shape, type Slot } from '../../schemas/shape.ts'
import { NO_ITEMS } from '../../xml/no-items.ts'
import { firstUnmet } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { Refusal } from '../rules/refusal.ts'

/** The slots that pass the test, or undefined if there are none, as in most shapes. */
function slotsWhere(slots: ReadonlyMap<string, Slot>, test: (notes: Notes) => boolean): Slot[] | undefined {
  const found = [...slots.values()].filter(({ notes }) => test(notes))
  return found.length > 0 ? found : undefined
}

const hasDefault = (notes: Notes): boolean => notes.default !== undefined
const isRequired = (notes: Notes): boolean => notes.is.has('required')

const partsOf = perShape(({ attributes, children, notes }) => ({
  defaultText: notes.default || undefined,
  defaultAttributes: slotsWhere(attributes, hasDefault),
  defaultChildren: slotsWhere(children, hasDefault),
  requiredAttributes: slotsWhere(attributes, isRequired),
  requiredChildren: slotsWhere(children, isRequired),
}))

function applies({ notes }: Slot, node: ModelNode): boolean {
  return notes.when.length === 0 || !firstUnmet(notes.when, node)
}

/** Fills in the defaults of a node's attributes, and returns its new shape. */
function fillAttributes(node: ModelNode, slot: ElementSlot): Shape {
  const shape = node.shapeIn(slot)
  const { defaultAttributes } = partsOf(shape)
  if (defaultAttributes === undefined) return shape
  for (const one of defaultAttributes) {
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
  const { defaultText, defaultChildren, requiredAttributes, requiredChildren } = partsOf(shape)
  if (requiredAttributes !== undefined || requiredChildren !== undefined) demanding?.push(node)
  if (defaultText !== undefined) node.fill(TEXT, defaultText)
  if (defaultChildren !== undefined)
    for (const child of defaultChildren)
      if (!node.child(child.name) && applies(child, node)) node.add(child.name)
  for (let group = node.firstGroup; group; group = group.next) {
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
  if (!node.shape || !node.source) return
  const { requiredAttributes = NO_ITEMS, requiredChildren = NO_ITEMS } = partsOf(node.shape)
  const missing: string[] = []
  for (const one of requiredAttributes)
    if (!node.has(one.name) && applies(one, node)) missing.push(`'${one.name}'`)
  for (const one of requiredChildren)
    if (!node.child(one.name) && applies(one, node)) missing.push(`<${one.name}>`)
  if (missing.length === 0 || !isKept(node) || context.isInUnreadablePart(node.source.xml)) return
  context.refuseUnreadable(
    lacksRequired,
    `libvirt needs ${missing.join(' and ')} in <${node.name}>; add ${missing.length > 1 ? 'them' : 'it'}`,
    node.source,
  )
}
