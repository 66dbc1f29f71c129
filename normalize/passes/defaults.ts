import type { ElementSlot, Shape, Slot } from '../../schemas/shape.ts'
import { conditionFrom } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { walk } from './walk.ts'

interface Demands {
  readonly attributes: readonly Slot[]
  readonly children: readonly Slot[]
}

/** Picks a shape's slots once, since most shapes have none that a pass cares for. */
function slotsWhere(test: (slot: Slot) => boolean): (shape: Shape) => Demands {
  const picked = new WeakMap<Shape, Demands>()
  return (shape) => {
    let slots = picked.get(shape)
    if (!slots) {
      const { attributes, children } = shape
      slots = {
        attributes: [...attributes.values()].filter(test),
        children: [...children.values()].filter(test),
      }
      picked.set(shape, slots)
    }
    return slots
  }
}

const defaultedSlots = slotsWhere((slot) => slot.notes.default !== undefined)
const requiredSlots = slotsWhere((slot) => slot.notes.is.has('required'))

function applies(slot: Slot, node: ModelNode): boolean {
  return slot.notes.when.every((condition) => conditionFrom(condition).holds(node))
}

function fillOne(node: ModelNode, shape: Shape): boolean {
  const open = defaultedSlots(shape).attributes.find(
    (one) => !node.has(one.name) && !node.leftOut.includes(one.name) && applies(one, node),
  )
  if (open) node.set(open.name, open.notes.default ?? '')
  return open !== undefined
}

/** Fills in the grammar's defaults, in a node and below it. */
export function fillDefaults(start: ModelNode, slot: ElementSlot): void {
  walk(start, slot, (node, first, own) => {
    let shape = first
    // A default such as a type narrows the shape, and with it the other defaults.
    for (let filled = fillOne(node, shape); filled; filled = fillOne(node, shape)) shape = own.shapeFor(node)
    const { children } = defaultedSlots(shape)
    if (shape.notes.default) node.fill(TEXT, shape.notes.default)
    for (const child of children) if (applies(child, node)) node.ensure(child.name)
  })
}

/** Refuses the absence of what the grammar marks `required`. */
export function checkRequired(start: ModelNode, slot: ElementSlot, context: Context): void {
  walk(start, slot, (node, shape) => {
    const { attributes, children } = requiredSlots(shape)
    const missing = [
      ...attributes.filter((one) => !node.has(one.name) && applies(one, node)).map(({ name }) => `'${name}'`),
      ...children.filter((one) => !node.child(one.name) && applies(one, node)).map(({ name }) => `<${name}>`),
    ]
    if (missing.length > 0 && node.source && !context.isInUnreadablePart(node.source.xml)) {
      context.refuseUnreadable(
        'missing-setting',
        `<${node.name}> needs ${missing.join(' and ')}`,
        node.source,
      )
    }
  })
}
