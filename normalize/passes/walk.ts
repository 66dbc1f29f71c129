import type { ElementSlot, Shape } from '../../schemas/shape.ts'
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
