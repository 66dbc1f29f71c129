import { words } from '../../schemas/notes.ts'
import type { ElementSlot } from '../../schemas/shape.ts'
import type { ModelNode } from '../model.ts'
import { valueAt } from '../paths.ts'

/** Follows a `sort` annotation: enumerated attributes in the grammar's order, numbers by size, else as text. */
export function bySortKeys(slot: ElementSlot): (first: ModelNode, second: ModelNode) => number {
  const keys = words(slot.notes.sort).map((path) => ({
    path,
    listed: [...(slot.widestShape.attributes.get(path.slice(1))?.value.listed.keys() ?? [])],
  }))
  return (first, second) => {
    for (const { path, listed } of keys) {
      const left = valueAt(first, path) ?? ''
      const right = valueAt(second, path) ?? ''
      if (left === right) continue
      return (
        listed.indexOf(left) - listed.indexOf(right) ||
        Number(left) - Number(right) ||
        (left < right ? -1 : 1)
      )
    }
    return 0
  }
}
