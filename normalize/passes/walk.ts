import type { Notes } from '../../schemas/notes.ts'
import { type AttributeSlot, type ElementSlot, perShape, type Shape, type Slot } from '../../schemas/shape.ts'
import type { ModelNode } from '../model.ts'

/** Visits a node and then what is left below it, each with the shape that its attributes now give it. */
export function walk(
  node: ModelNode,
  slot: ElementSlot,
  visit: (node: ModelNode, shape: Shape, slot: ElementSlot) => void,
): void {
  visit(node, node.shapeIn(slot), slot)
  const shape = node.shapeIn(slot)
  for (const { name, nodes } of node.childGroups) {
    const childSlot = shape.children.get(name)
    if (childSlot) for (const child of nodes) walk(child, childSlot, visit)
  }
}

interface Slots {
  readonly attributes: readonly AttributeSlot[]
  readonly children: readonly ElementSlot[]
}

/** Picks a shape's slots once, since most shapes have none that a pass cares for. */
export function slotsWhere(test: (slot: Slot, values: Iterable<Notes>) => boolean): (shape: Shape) => Slots {
  return perShape(({ attributes, children }) => ({
    attributes: [...attributes.values()].filter((slot) => test(slot, slot.value.listed.values())),
    children: [...children.values()].filter((slot) => test(slot, [])),
  }))
}
