import { groupBy } from '../normalize/group.ts'
import type { ElementSlot } from '../schemas/shape.ts'

const placesByRoot = new WeakMap<ElementSlot, Map<string, ElementSlot[]>>()

/** Every place that the grammar has for an element below a root, by the element's name. */
export function placesBelow(root: ElementSlot): ReadonlyMap<string, readonly ElementSlot[]> {
  let places = placesByRoot.get(root)
  if (!places) {
    // A set that grows while it is read visits each shape once, although the grammar is recursive.
    const shapes = new Set([root.widestShape])
    const slots: ElementSlot[] = []
    for (const shape of shapes) {
      for (const slot of shape.children.values()) {
        slots.push(slot)
        shapes.add(slot.widestShape)
      }
    }
    places = groupBy(slots, ({ name }) => name)
    placesByRoot.set(root, places)
  }
  return places
}
