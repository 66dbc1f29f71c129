import { type Notes, words } from '../../schemas/notes.ts'
import { type ElementSlot, perShape, type Shape } from '../../schemas/shape.ts'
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

const partsOf = perShape(({ notes, attributes, children, text }) => {
  const own = [...attributes.values()].map((slot) => slot.notes)
  const sorted = [...children.values()].filter((slot) => slot.notes.sort)
  return {
    isConditional: notes.when.length > 0,
    hasConditionalAttributes: own.some(({ when }) => when.length > 0),
    hasUnprintedAttributes: own.some(({ omit, is }) => omit !== undefined || is.has('secret')),
    sortedChildren: sorted.length > 0 ? sorted : undefined,
    isSecret: notes.is.has('secret'),
    hasOmittedText: notes.omit !== undefined,
    /** An element that can hold nothing, like <acpi/>, means something just by being there. */
    goesIfEmpty:
      (attributes.size > 0 || children.size > 0 || text !== undefined) && !notes.is.has('keep-empty'),
  }
})

function dropInapplicableSettings(node: ModelNode, shape: Shape, why: string | undefined): void {
  const { hasConditionalAttributes } = partsOf(shape)
  for (let setting = node.firstSetting; setting; setting = setting.next) {
    const { name, value } = setting
    if (name === TEXT) continue
    const slot = setting.slotIn(shape)
    if (slot === undefined) node.dropSetting(name, MISPLACED)
    else if (hasConditionalAttributes) {
      const { notes } = slot
      const reason = unmetCondition(notes, node, why)
      if (reason && (isOmitted(notes, value) || value === notes.assumed)) node.dropSettingQuietly(name)
      else if (reason) node.dropSetting(name, reason)
    }
  }
}

function dropInapplicableChildren(node: ModelNode, shape: Shape, why: string | undefined): void {
  for (let group = node.firstGroup; group; group = group.next) {
    const slot = group.slotIn(shape)
    for (const child of group.nodes) {
      const own = slot && child.shapeIn(slot)
      const reason = own ? partsOf(own).isConditional && unmetCondition(own.notes, node, why) : MISPLACED
      if (reason) child.drop(reason)
    }
  }
}

/**
 * Drops each setting whose `when` is false, or that its element no longer allows now that the rules have run. `why`
 * replaces the reason that the node's own `when`s would give.
 */
export function dropInapplicable(node: ModelNode, slot: ElementSlot, why?: string): void {
  const first = node.shapeIn(slot)
  dropInapplicableSettings(node, first, why)
  dropInapplicableChildren(node, first, why)
  const shape = node.shapeIn(slot)
  for (let group = node.firstGroup; group; group = group.next) {
    const childSlot = group.slotIn(shape)
    if (childSlot) for (const child of group.nodes) dropInapplicable(child, childSlot)
  }
}

/** Leaves exactly what libvirt prints, in libvirt's order. The nodes' shapes must be up to date. */
export function settle(node: ModelNode, context: Context): void {
  const { shape } = node
  if (!shape) return
  const parts = partsOf(shape)
  if (parts.isSecret && withholdSecret(node, undefined, context)) node.dropQuietly()
  if (parts.hasOmittedText && isOmitted(shape.notes, node.text)) node.dropQuietly()
  if (parts.sortedChildren !== undefined) sortChildren(node, parts.sortedChildren)
  for (let group = node.firstGroup; group; group = group.next)
    for (const child of group.nodes) settle(child, context)
  if (parts.hasUnprintedAttributes) dropUnprintedSettings(node, shape, context)
  if (parts.goesIfEmpty && node.firstSetting === undefined && !node.hasChildren && !node.verbatim) {
    node.source?.absorb()
    node.drop()
  }
}

function sortChildren(node: ModelNode, slots: readonly ElementSlot[]): void {
  for (const slot of slots) {
    const group = node.all(slot.name)
    if (group.length > 1) node.reorder(slot.name, group.toSorted(bySortKeys(slot)))
  }
}

function dropUnprintedSettings(node: ModelNode, shape: Shape, context: Context): void {
  for (let setting = node.firstSetting; setting; setting = setting.next) {
    const { name, value } = setting
    const notes = setting.slotIn(shape)?.notes
    if (notes && (isOmitted(notes, value) || (isSecret(notes) && withholdSecret(node, name, context))))
      node.dropSettingQuietly(name)
  }
}

function isSecret({ is }: Notes): boolean {
  return is.size > 0 && is.has('secret')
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
