import type { ModelNode } from '../../normalize/model.ts'
import { words } from '../../schemas/notes.ts'
import type { Shape } from '../../schemas/shape.ts'
import type { Policy } from '../compare.ts'
import type { Difference } from '../difference.ts'
import { settingNotes } from '../identity.ts'
import { FragmentNode } from './fragment.ts'

function readAs(node: ModelNode, shape: Shape | undefined): ModelNode {
  return shape && node instanceof FragmentNode ? node.readAs(shape) : node
}

/** True for a value that says what its absence says. */
function isImplicit(node: ModelNode, setting: string): boolean {
  const notes = settingNotes(node, setting)
  const value = node.get(setting) ?? ''
  return value === notes?.assumed || words(notes?.omit).includes(value)
}

/** True for an element that holds only such values, and means nothing just by being there. */
function spellsOutAbsence(written: ModelNode, parent: Shape | undefined): boolean {
  const shape = parent?.children.get(written.name)?.shapeFor(written)
  if (!shape || shape.notes.is.has('keep-empty') || !(written.settings.length > 0 || written.hasChildren)) {
    return false
  }
  const node = readAs(written, shape)
  return (
    node.settings.every(({ name: setting }) => isImplicit(node, setting)) &&
    written.children.every((child) => spellsOutAbsence(child, shape))
  )
}

function counts({ kind, part, desired, actual }: Difference): boolean {
  if (kind !== 'missing') return kind === 'changed'
  if ('setting' in part) return !isImplicit(desired, part.setting)
  return !('child' in part && spellsOutAbsence(part.child, actual.shape))
}

/** Everything in the fragment must match. What it leaves out may be anything. */
export const subsetPolicy: Policy = {
  canonical: ({ desired, actual }) => readAs(desired, actual.shape),
  identify: (desired, actual) => ({ pairs: [], desired, actual }),
  distance: (_, differences) => differences.length,
  counts,
}
