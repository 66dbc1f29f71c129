import { type ElementSlot, perShape, type Shape, type Slot } from '../../schemas/shape.ts'
import { firstUnmet } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { Refusal } from '../rules/refusal.ts'
import { walk } from './walk.ts'

/** Picks a shape's slots once, since most shapes have none that a pass cares for. */
function slotsWhere(
  test: (slot: Slot) => boolean,
): (shape: Shape) => Record<'attributes' | 'children', Slot[]> {
  return perShape(({ attributes, children }) => ({
    attributes: [...attributes.values()].filter(test),
    children: [...children.values()].filter(test),
  }))
}

const defaultedSlots = slotsWhere((slot) => slot.notes.default !== undefined)
const requiredSlots = slotsWhere((slot) => slot.notes.is.has('required'))

function applies(slot: Slot, node: ModelNode): boolean {
  return !firstUnmet(slot.notes.when, node)
}

function fillOne(node: ModelNode, shape: Shape): boolean {
  for (const one of defaultedSlots(shape).attributes) {
    if (node.has(one.name) || node.withoutDefault.includes(one.name) || !applies(one, node)) continue
    node.set(one.name, one.notes.default ?? '')
    return true
  }
  return false
}

/** Fills in the grammar's defaults, in a node and below it. */
export function fillDefaults(start: ModelNode, slot: ElementSlot): void {
  walk(start, slot, (node, first, own) => {
    let shape = first
    // A default such as a type narrows the shape, and with it the other defaults.
    for (let filled = fillOne(node, shape); filled; filled = fillOne(node, shape)) shape = node.shapeIn(own)
    const { children } = defaultedSlots(shape)
    if (shape.notes.default) node.fill(TEXT, shape.notes.default)
    for (const child of children) if (applies(child, node)) node.ensure(child.name)
  })
}

/** False within an element whose `when` fails: libvirt does not look into it. */
function isKept({ shape, parent }: ModelNode): boolean {
  return !parent || (!firstUnmet(shape?.notes.when ?? [], parent) && isKept(parent))
}

const lacksRequired = new Refusal('required-setting', { code: 'missing-setting' })

/** Refuses the absence of what the grammar marks `required`. */
export function checkRequired(start: ModelNode, slot: ElementSlot, context: Context): void {
  walk(start, slot, (node, shape) => {
    const { attributes, children } = requiredSlots(shape)
    const missing: string[] = []
    for (const one of attributes) if (!node.has(one.name) && applies(one, node)) missing.push(`'${one.name}'`)
    for (const one of children) if (!node.child(one.name) && applies(one, node)) missing.push(`<${one.name}>`)
    if (missing.length > 0 && node.source && isKept(node) && !context.isInUnreadablePart(node.source.xml)) {
      context.refuseUnreadable(
        lacksRequired,
        `libvirt needs ${missing.join(' and ')} in <${node.name}>; add ${missing.length > 1 ? 'them' : 'it'}`,
        node.source,
      )
    }
  })
}
