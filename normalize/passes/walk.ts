import type { ElementSlot, Shape } from '../../schemas/shape.ts'
import type { ModelNode } from '../model.ts'

/** Visits a node and then what is left below it, each with the shape that its attributes now give it. */
export function walk(
  node: ModelNode,
  slot: ElementSlot,
  visit: (node: ModelNode, shape: Shape, slot: ElementSlot) => void,
): void {
  visit(node, slot.shapeFor(node), slot)
  const shape = slot.shapeFor(node)
  node.shape = shape
  for (const [name, group] of node.childGroups) {
    const childSlot = shape.children.get(name)
    if (childSlot) for (const child of group) walk(child, childSlot, visit)
  }
}
