import type { Notes } from '../../schemas/notes.ts'
import type { ElementSlot } from '../../schemas/shape.ts'
import { conditionFrom } from '../conditions.ts'
import type { Context } from '../context.ts'
import { quoted } from '../describe.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { isOmitted } from './settle.ts'
import { walk } from './walk.ts'

function unmetNeed(notes: Notes | undefined, holder: ModelNode | undefined): string | undefined {
  const unmet = holder && notes?.needs.find((condition) => !conditionFrom(condition).holds(holder))
  return unmet && `is allowed only when ${conditionFrom(unmet).inWords}`
}

/** Refuses what fails the grammar's `needs`. */
export function checkNeeds(start: ModelNode, slot: ElementSlot, context: Context): void {
  walk(start, slot, (node, shape) => {
    const own = !isOmitted(shape.notes, node.text) && unmetNeed(shape.notes, node.parent)
    if (own) context.refuse('conflicting-settings', `<${node.name}> ${own}`, node)
    for (const [name, { value }] of node.settings) {
      const attribute = name === TEXT ? undefined : shape.attributes.get(name)
      if (!attribute || isOmitted(attribute.notes, value)) continue
      const general = unmetNeed(attribute.notes, node)
      const need = general ?? unmetNeed(attribute.value.listed.get(value), node)
      const subject = general ? `'${name}'` : `${name}=${quoted(value)}`
      if (need) context.refuse('conflicting-settings', `${subject} of <${node.name}> ${need}`, node, name)
    }
  })
}
