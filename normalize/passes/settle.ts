import { type Notes, words } from '../../schemas/notes.ts'
import { type ElementSlot, perShape, type Shape } from '../../schemas/shape.ts'
import { firstUnmet } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { bySortKeys } from './sort.ts'
import { walk } from './walk.ts'

function unmetCondition(notes: Notes, holder: ModelNode): string | undefined {
  const unmet = firstUnmet(notes.when, holder)
  return unmet && `it is kept only when ${unmet.inWords}`
}

function isOmitted(notes: Notes, value: string | undefined): boolean {
  return (
    notes.omit !== undefined &&
    value !== undefined &&
    (value === notes.omit || (notes.omit.includes(' ') && words(notes.omit).includes(value)))
  )
}

/** Drops what fails its `when`, or has no place in its element now that the rules have run. */
export function dropInapplicable(start: ModelNode, slot: ElementSlot): void {
  const misplaced = 'it does not apply here'
  walk(start, slot, (node, shape) => {
    for (const { name, value } of node.settings) {
      if (name === TEXT) continue
      const notes = shape.attributes.get(name)?.notes
      const reason = notes ? unmetCondition(notes, node) : misplaced
      if (reason && notes && (isOmitted(notes, value) || value === notes.assumed))
        node.dropSettingQuietly(name)
      else if (reason) node.dropSetting(name, reason)
    }
    for (const { name, nodes: group } of node.childGroups) {
      const childSlot = shape.children.get(name)
      for (const child of group) {
        const reason = childSlot ? unmetCondition(child.shapeIn(childSlot).notes, node) : misplaced
        if (reason) child.drop(reason)
      }
    }
  })
}

const unsettledSlots = perShape(({ attributes, children }) => ({
  attributes: [...attributes.values()].filter(
    ({ notes }) => notes.omit !== undefined || notes.is.has('secret'),
  ),
  children: [...children.values()].filter(({ notes }) => notes.sort),
}))

/** Leaves exactly what libvirt prints, in its order. Relies on the shapes that the last walk left. */
export function settle(node: ModelNode, context: Context): void {
  const { shape } = node
  if (!shape) return
  const { attributes, children } = unsettledSlots(shape)
  if (shape.notes.is.has('secret') && withholdSecret(node, undefined, context)) node.dropQuietly()
  if (isOmitted(shape.notes, node.text)) node.dropQuietly()
  for (const slot of children) {
    const group = node.all(slot.name)
    if (group.length > 1) node.reorder(slot.name, group.toSorted(bySortKeys(slot)))
  }
  for (const { nodes } of node.childGroups) for (const child of nodes) settle(child, context)
  for (const { name, notes } of attributes) {
    const value = node.get(name)
    if (value === undefined) continue
    if (isOmitted(notes, value) || (notes.is.has('secret') && withholdSecret(node, name, context)))
      node.dropSettingQuietly(name)
  }
  if (saysNothing(node, shape)) {
    node.source?.absorb()
    node.drop()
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
  if (node.settings.length > 0 || node.hasChildren || node.verbatim) return false
  const couldHold = shape.attributes.size > 0 || shape.children.size > 0 || shape.text !== undefined
  return couldHold && !shape.notes.is.has('keep-empty')
}
