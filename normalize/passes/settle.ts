import { type Notes, words } from '../../schemas/notes.ts'
import { type ElementSlot, perShape } from '../../schemas/shape.ts'
import { firstUnmet } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { bySortKeys } from './sort.ts'

const MISPLACED = 'it does not apply here'

function unmetCondition({ when }: Notes, holder: ModelNode, inPlainWords?: string): string | undefined {
  const unmet = when.length > 0 ? firstUnmet(when, holder) : undefined
  return unmet && (inPlainWords ?? `it is kept only when ${unmet.inWords}`)
}

function isOmitted(notes: Notes, value: string | undefined): boolean {
  return (
    notes.omit !== undefined &&
    value !== undefined &&
    (value === notes.omit || (notes.omit.includes(' ') && words(notes.omit).includes(value)))
  )
}

/**
 * Drops each setting whose `when` is false, or that its element no longer allows now that the rules have run. `why`
 * replaces the reason that the node's own `when`s would give.
 */
export function dropInapplicable(node: ModelNode, slot: ElementSlot, why?: string): void {
  const first = node.shapeIn(slot)
  for (const { name, value } of node.settings) {
    if (name === TEXT) continue
    const notes = first.attributes.get(name)?.notes
    const reason = notes ? unmetCondition(notes, node, why) : MISPLACED
    if (reason && notes && (isOmitted(notes, value) || value === notes.assumed)) node.dropSettingQuietly(name)
    else if (reason) node.dropSetting(name, reason)
  }
  for (const group of node.childGroups) {
    const childSlot = group.slotIn(first)
    for (const child of group.nodes) {
      const reason = childSlot ? unmetCondition(child.shapeIn(childSlot).notes, node, why) : MISPLACED
      if (reason) child.drop(reason)
    }
  }
  const shape = node.shapeIn(slot)
  for (const group of node.childGroups) {
    const childSlot = group.slotIn(shape)
    if (childSlot) for (const child of group.nodes) dropInapplicable(child, childSlot)
  }
}

const unsettledParts = perShape(({ notes, attributes, children, text }) => ({
  attributes: [...attributes.values()].filter(
    (slot) => slot.notes.omit !== undefined || slot.notes.is.has('secret'),
  ),
  children: [...children.values()].filter((slot) => slot.notes.sort),
  isSecret: notes.is.has('secret'),
  /** An element that can hold nothing, like <acpi/>, means something just by being there. */
  goesIfEmpty:
    (attributes.size > 0 || children.size > 0 || text !== undefined) && !notes.is.has('keep-empty'),
}))

/** Leaves exactly what libvirt prints, in libvirt's order. The nodes' shapes must be up to date. */
export function settle(node: ModelNode, context: Context): void {
  const { shape } = node
  if (!shape) return
  const { attributes, children, isSecret, goesIfEmpty } = unsettledParts(shape)
  if (isSecret && withholdSecret(node, undefined, context)) node.dropQuietly()
  if (shape.notes.omit !== undefined && isOmitted(shape.notes, node.text)) node.dropQuietly()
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
  if (goesIfEmpty && node.settings.length === 0 && !node.hasChildren && !node.verbatim) {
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
