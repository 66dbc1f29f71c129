import type { Notes } from '../../schemas/notes.ts'
import type { ElementSlot } from '../../schemas/shape.ts'
import { firstUnmet } from '../conditions.ts'
import type { Context } from '../context.ts'
import { quoted } from '../describe.ts'
import type { ModelNode } from '../model.ts'
import { isOmitted } from './settle.ts'
import { slotsWhere, walk } from './walk.ts'

function unmetNeed(notes: Notes | undefined, holder: ModelNode | undefined): string | undefined {
  const unmet = holder && notes && firstUnmet(notes.needs, holder)
  return unmet && `is allowed only when ${unmet.inWords}`
}

const needySlots = slotsWhere(({ notes }, values) => [notes, ...values].some(({ needs }) => needs.length > 0))

/** Refuses what fails the grammar's `needs`. */
export function checkNeeds(start: ModelNode, slot: ElementSlot, context: Context): void {
  walk(start, slot, (node, shape) => {
    const own =
      shape.notes.needs.length > 0 &&
      !isOmitted(shape.notes, node.text) &&
      unmetNeed(shape.notes, node.parent)
    if (own) context.refuse('conflicting-settings', `<${node.name}> ${own}`, node)
    for (const attribute of needySlots(shape).attributes) {
      const { name } = attribute
      const value = node.get(name)
      if (value === undefined || isOmitted(attribute.notes, value)) continue
      const general = unmetNeed(attribute.notes, node)
      const need = general ?? unmetNeed(attribute.value.listed.get(value), node)
      const subject = general ? `'${name}'` : `${name}=${quoted(value)}`
      if (need) context.refuse('conflicting-settings', `${subject} of <${node.name}> ${need}`, node, name)
    }
  })
}
