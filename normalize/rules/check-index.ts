import { type Trait, words } from '../../schemas/notes.ts'
import { interned } from '../../xml/intern.ts'
import { conditionFrom } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type NodeView, TEXT } from '../model.ts'
import { pathFrom } from '../paths.ts'
import type { Target } from '../target.ts'
import { duplicates } from './duplicates.ts'
import { filledIn } from './message.ts'
import type { Offence, Refusal } from './refusal.ts'
import type { Check } from './rule-set.ts'

type StatedCheck = Extract<Check, { message: unknown }>

interface Entry {
  readonly refusal: Refusal
  readonly run: (node: NodeView, context: Context) => void
}

function conditionOf({ when }: StatedCheck): (node: NodeView, target: Target) => boolean {
  if (typeof when !== 'string') return when ?? (() => true)
  // Compiled on first use, since a run meets few of them.
  let holds: ReturnType<typeof conditionOf> | undefined
  return (node, target) => {
    holds ??= conditionFrom(when).holds
    return holds(node, target)
  }
}

function offenceOf(
  check: StatedCheck,
  owner: NodeView,
  blamed: Omit<Offence, 'message'>,
  target: Target,
): Offence {
  const { message, replacement } = check
  return {
    ...blamed,
    message: typeof message === 'string' ? filledIn(message, owner, blamed, target) : message(owner, target),
    replacement: typeof replacement === 'function' ? replacement(owner, target) : replacement,
  }
}

/** The settings in an element that have a trait, and that are more than a spelling of their absence. */
function* markedIn(node: NodeView, trait: Trait): Iterable<Omit<Offence, 'message'>> {
  for (const { name, value, source } of node.settings) {
    const notes = node.shape?.attributes.get(name)?.notes
    if (source && notes?.is.has(trait) && !words(notes.omit).includes(value)) yield { node, setting: name }
  }
  for (const child of node.children) {
    if (child.source && child.shape?.notes.is.has(trait)) yield { node: child }
    else yield* markedIn(child, trait)
  }
}

/** Checks, filed under the element or attribute that they blame, so that a document pays only for what it has. */
export class CheckIndex {
  readonly #children = new Map<string, CheckIndex>()
  readonly #onElement: Entry[] = []
  readonly #onSetting = new Map<string, Entry[]>()
  #anyChild: CheckIndex | undefined

  /** `place` is the path from this index's element to the one that the check is for. */
  add(place: readonly string[], refusal: Refusal, check: Check): void {
    if ('find' in check) {
      const { find } = check
      this.#file(place, TEXT, refusal, (node, context) => {
        for (const offence of find(node, context.target)) context.refuse(refusal, offence)
      })
    } else if ('marked' in check) this.#addMarked(place, refusal, check)
    else if ('distinct' in check) this.#addDistinct(place, refusal, check)
    else for (const path of [check.at].flat()) this.#addAt(place, path, refusal, check)
  }

  run(node: NodeView, context: Context): void {
    runAll(this.#onElement, node, context)
    if (this.#onSetting.size > 0) {
      for (const { name } of node.settings) runAll(this.#onSetting.get(name), node, context)
    }
    for (const { name, nodes } of node.childGroups) {
      // A chain such as backingStore/backingStore is one place.
      const index = this.#children.get(name) ?? (name === node.name ? this : undefined)
      if (!index && !this.#anyChild) continue
      for (const child of nodes) {
        index?.run(child, context)
        this.#anyChild?.run(child, context)
      }
    }
  }

  #addAt(place: readonly string[], path: string, refusal: Refusal, check: StatedCheck): void {
    const { steps, setting } = pathFrom(path)
    const holds = conditionOf(check)
    this.#file([...place, ...steps], setting, refusal, (node, context) => {
      let owner = node
      for (let depth = steps.length; depth > 0; depth--) owner = owner.parent ?? owner
      if (holds(owner, context.target))
        context.refuse(refusal, offenceOf(check, owner, { node, setting }, context.target))
    })
  }

  #addMarked(place: readonly string[], refusal: Refusal, check: StatedCheck & { marked: Trait }): void {
    const holds = conditionOf(check)
    this.#file(place, TEXT, refusal, (owner, context) => {
      if (!holds(owner, context.target)) return
      for (const blamed of markedIn(owner, check.marked))
        context.refuse(refusal, offenceOf(check, owner, blamed, context.target))
    })
  }

  #addDistinct(place: readonly string[], refusal: Refusal, check: StatedCheck & { distinct: string }): void {
    const [name = '', path, holds] = [place.at(-1), pathFrom(check.distinct), conditionOf(check)]
    const keyOf = (node: NodeView): string | undefined => (check.distinct === '.' ? '' : path.value(node))
    this.#file(place.slice(0, -1), TEXT, refusal, (parent, context) => {
      const siblings = parent.all(name)
      if (siblings.length < 2) return
      const { target } = context
      for (const [owner, other] of duplicates(siblings, (one) =>
        holds(one, target) ? keyOf(one) : undefined,
      )) {
        const blamed = { node: path.node(owner) ?? owner, setting: path.setting, other }
        context.refuse(refusal, offenceOf(check, owner, blamed, target))
      }
    })
  }

  #file(steps: readonly string[], setting: string, refusal: Refusal, run: Entry['run']): void {
    const index = steps.reduce<CheckIndex>((outer, step) => outer.#below(step), this)
    if (setting === TEXT) index.#onElement.push({ refusal, run })
    else index.#onSetting.set(setting, (index.#onSetting.get(setting) ?? []).concat({ refusal, run }))
  }

  #below(step: string): CheckIndex {
    const index = (step === '*' ? this.#anyChild : this.#children.get(step)) ?? new CheckIndex()
    if (step === '*') this.#anyChild = index
    else this.#children.set(interned(step), index)
    return index
  }
}

function runAll(entries: readonly Entry[] | undefined, node: NodeView, context: Context): void {
  if (entries) for (const { refusal, run } of entries) if (context.looksFor(refusal)) run(node, context)
}
