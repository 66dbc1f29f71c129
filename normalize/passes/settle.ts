import { type Notes, words } from '../../schemas/notes.ts'
import type { ElementSlot, Shape } from '../../schemas/shape.ts'
import { conditionFrom } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { bySortKeys } from './sort.ts'
import { walk } from './walk.ts'

function unmetCondition(notes: Notes, holder: ModelNode): string | undefined {
  const unmet = notes.when.find((condition) => !conditionFrom(condition).holds(holder))
  return unmet && `it is kept only when ${conditionFrom(unmet).inWords}`
}

export function isOmitted(notes: Notes, value: string | undefined): boolean {
  return (
    notes.omit !== undefined &&
    value !== undefined &&
    (value === notes.omit || words(notes.omit).includes(value))
  )
}

/** Drops what fails its `when`, or has no place in its element now that the rules have run. */
export function dropInapplicable(start: ModelNode, slot: ElementSlot): void {
  const misplaced = 'it does not apply here'
  walk(start, slot, (node, shape) => {
    for (const [name, { value }] of node.settings) {
      if (name === TEXT) continue
      const notes = shape.attributes.get(name)?.notes
      const reason = notes ? unmetCondition(notes, node) : misplaced
      if (reason && notes && (isOmitted(notes, value) || value === notes.assumed)) node.take(name)
      else if (reason) node.unset(name, reason)
    }
    for (const [name, group] of node.childGroups) {
      const childSlot = shape.children.get(name)
      for (const child of group) {
        const reason = childSlot ? unmetCondition(childSlot.shapeFor(child).notes, node) : misplaced
        if (reason) child.remove(reason)
      }
    }
  })
}

/** Leaves exactly what libvirt prints, in its order. Relies on the shapes that the last walk left. */
export function settle(node: ModelNode, context: Context): void {
  const { shape } = node
  if (!shape) return
  if (shape.notes.is.has('secret') && withholdSecret(node, undefined, context)) node.absorb()
  if (isOmitted(shape.notes, node.text)) node.absorb()
  for (const [name, group] of node.childGroups) {
    const slot = shape.children.get(name)
    if (slot?.notes.sort && group.length > 1) node.reorder(name, group.toSorted(bySortKeys(slot)))
    for (const child of group) settle(child, context)
  }
  for (const [name, { value }] of node.settings) {
    const notes = shape.attributes.get(name)?.notes
    if (
      notes &&
      (isOmitted(notes, value) || (notes.is.has('secret') && withholdSecret(node, name, context)))
    ) {
      node.take(name)
    }
  }
  if (saysNothing(node, shape)) {
    node.source?.absorb()
    node.remove()
  }
}

function withholdSecret(node: ModelNode, attribute: string | undefined, context: Context): boolean {
  if (context.settings.secure) return false
  // What is inside a secret element is secret too, and has been reported with it.
  if (!node.parent?.shape?.notes.is.has('secret')) {
    const subject = attribute ? `'${attribute}' of <${node.name}>` : `<${node.name}>`
    context.notify('secret-omitted', `${subject} is a secret, and is left out`, node)
  }
  return true
}

/** An element that could hold something, and does not. One that cannot, like <acpi/>, speaks by being there. */
function saysNothing(node: ModelNode, shape: Shape): boolean {
  if (node.settings.size > 0 || node.hasChildren || node.verbatim) return false
  const couldHold = shape.attributes.size > 0 || shape.children.size > 0 || shape.text !== undefined
  return couldHold && !shape.notes.is.has('keep-empty')
}
