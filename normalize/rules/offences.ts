import { type Trait, words } from '../../schemas/notes.ts'
import { conditionFrom } from '../conditions.ts'
import type { NodeView } from '../model.ts'
import { pathFrom } from '../paths.ts'
import type { Target } from '../target.ts'
import { duplicates } from './duplicates.ts'
import { filledIn } from './message.ts'
import type { Offence } from './refusal.ts'
import type { Check } from './rule-set.ts'

type StatedCheck = Extract<Check, { message: unknown }>
type Blamed = Omit<Offence, 'message'>

export type Test = (owner: NodeView, target: Target) => boolean

/** `owner` is the element that the check is for, and `node` is the one that made it run. */
export type Finder = (owner: NodeView, target: Target, node: NodeView) => Iterable<Offence>

const always: Test = () => true

/** A check of siblings runs once for each parent that has several: when the second is reached. */
const isSecondOfItsName: Test = (node) => node.parent?.all(node.name)[1] === node

function whenOf({ when }: StatedCheck): Test | undefined {
  return typeof when === 'string' ? conditionFrom(when).holds : when
}

/** What must hold before a check's offences are looked for. */
export function testOf(check: Check): Test {
  if ('distinct' in check) return isSecondOfItsName
  const provided = check.provided === undefined ? undefined : conditionFrom(check.provided).holds
  const when = 'find' in check ? undefined : whenOf(check)
  if (provided && when) return (owner, target) => provided(owner, target) && when(owner, target)
  return provided ?? when ?? always
}

/** `setting` is the one that makes the check run. */
export function finderOf(check: Check, setting: string): Finder {
  if ('find' in check) return check.find
  if ('distinct' in check)
    return (owner, target) => repeatsAmong(owner.parent?.all(owner.name) ?? [], check, target)
  if ('marked' in check)
    return (owner, target) =>
      markedIn(owner, check.marked, []).map((blamed) => offenceOf(check, owner, blamed, target))
  return (owner, target, node) => [offenceOf(check, owner, { node, setting }, target)]
}

function offenceOf(check: StatedCheck, owner: NodeView, blamed: Blamed, target: Target): Offence {
  const { message, replacement } = check
  return {
    ...blamed,
    message: typeof message === 'string' ? filledIn(message, owner, blamed, target) : message(owner, target),
    replacement: typeof replacement === 'function' ? replacement(owner, target) : replacement,
  }
}

/** The settings in an element that have a trait, except those whose value means the same as leaving them out. */
function markedIn(node: NodeView, trait: Trait, found: Blamed[]): Blamed[] {
  for (let setting = node.firstSetting; setting; setting = setting.next) {
    const notes = setting.source && node.shape && setting.slotIn(node.shape)?.notes
    if (notes?.is.has(trait) && !words(notes.omit).includes(setting.value))
      found.push({ node, setting: setting.name })
  }
  for (const child of node.children) {
    if (child.source && child.shape?.notes.is.has(trait)) found.push({ node: child })
    else markedIn(child, trait, found)
  }
  return found
}

function repeatsAmong(
  siblings: readonly NodeView[],
  check: StatedCheck & { distinct: string },
  target: Target,
): Offence[] {
  const [path, holds = always] = [pathFrom(check.distinct), whenOf(check)]
  const keyOf = (node: NodeView): string | undefined => (check.distinct === '.' ? '' : path.value(node))
  return duplicates(siblings, (one) => (holds(one, target) ? keyOf(one) : undefined)).map(([owner, other]) =>
    offenceOf(check, owner, { node: path.node(owner) ?? owner, setting: path.setting, other }, target),
  )
}
