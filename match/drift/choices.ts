import { type ModelNode, TEXT } from '../../normalize/model.ts'
import type { Trait } from '../../schemas/notes.ts'
import type { Difference } from '../difference.ts'
import { hasTrait, settingNotes } from '../identity.ts'

/**
 * True for a setting that libvirt may have filled in. If the grammar names the value that it fills in, only for that.
 */
function isFilledIn(node: ModelNode, setting: string, traits: readonly Trait[]): boolean {
  const notes = settingNotes(node, setting)
  if (notes?.is.has('resolved') && notes.assumed !== undefined && !node.is(setting, notes.assumed))
    return false
  const ofText = setting === TEXT ? (node.shape?.text?.datatypes ?? []) : []
  return hasTrait(notes, traits) || ofText.some((datatype) => hasTrait(datatype.notes, traits))
}

/** True for an element that libvirt may have added whole: it has one of the traits, or so does everything in it. */
function isAllChoice(node: ModelNode, traits: readonly Trait[]): boolean {
  if (hasTrait(node.shape?.notes, traits)) return true
  const speaksByBeingThere = node.parent?.name === 'devices' || (node.text !== undefined && !node.hasChildren)
  return (
    !speaksByBeingThere &&
    (node.settings.length > 0 || node.hasChildren) &&
    node.settings.every(({ name: setting }) => isFilledIn(node, setting, traits)) &&
    node.children.every((child) => isAllChoice(child, traits))
  )
}

/** True within an element that the template leaves to libvirt: absent, or as bare as `<address type='pci'/>`. */
function isInChoice(node: ModelNode | undefined, traits: readonly Trait[]): boolean {
  if (!node) return false
  const isSilent = node.settings.every(({ name, source }) => !source || name === 'type')
  if (!isSilent || node.children.some((child) => child.source)) return false
  return hasTrait(node.shape?.notes, traits) || (!node.source && isInChoice(node.parent, traits))
}

/** Whether a difference is only in what libvirt picks where the template is silent. */
export function isLibvirtsChoice({ desired, actual, kind, part }: Difference, isRunning: boolean): boolean {
  const traits: Trait[] = isRunning ? ['chosen', 'resolved'] : ['chosen']
  if ('setting' in part) {
    if (desired.setting(part.setting)?.source) return false
    const holder = actual.has(part.setting) ? actual : desired
    return isFilledIn(holder, part.setting, traits) || isInChoice(desired, traits)
  }
  if (!('child' in part) || (kind === 'missing' && part.child.source)) return false
  // If a missing device is only implied by the template, the change that implies it is reported instead.
  const isImplied = kind === 'missing' && desired.name === 'devices'
  return isImplied || isAllChoice(part.child, traits) || isInChoice(desired, traits)
}
