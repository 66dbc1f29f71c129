import { type Trait, words } from '../../schemas/notes.ts'
import { interned } from '../../xml/intern.ts'
import { conditionFrom } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type NodeView, TEXT } from '../model.ts'
import { pathFrom } from '../paths.ts'
import type { Target } from '../target.ts'
import { duplicates } from './duplicates.ts'
import { type Guard, guardOf } from './guard.ts'
import { filledIn } from './message.ts'
import type { Offence, Refusal } from './refusal.ts'
import type { Check } from './rule-set.ts'

type StatedCheck = Extract<Check, { message: unknown }>

type Run = (owner: NodeView, node: NodeView, context: Context) => void

/** One check in the index. Its rule is for the element `depth` levels above the one that it is indexed under. */
class Entry {
  readonly refusal: Refusal
  readonly #depth: number
  readonly #run: Run
  /** Parsed on first use, since a run needs few of the conditions. */
  #condition: string | undefined
  #guard: Guard | undefined

  constructor(refusal: Refusal, depth: number, run: Run, condition?: string) {
    this.refusal = refusal
    this.#depth = depth
    this.#run = run
    this.#condition = condition
  }

  run(node: NodeView, context: Context): void {
    let owner = node
    for (let depth = this.#depth; depth > 0; depth--) owner = owner.parent ?? owner
    if (this.#condition !== undefined) {
      this.#guard = guardOf(conditionFrom(this.#condition).expression)
      this.#condition = undefined
    }
    if ((!this.#guard || this.#guard.lets(owner)) && context.looksFor(this.refusal))
      this.#run(owner, node, context)
  }
}

function textOf({ when }: StatedCheck): string | undefined {
  return typeof when === 'string' ? when : undefined
}

function conditionOf({ when }: StatedCheck): (node: NodeView, target: Target) => boolean {
  if (typeof when !== 'string') return when ?? (() => true)
  // Compiled on first use, since a run needs few of the conditions.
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

/** The settings in an element that have a trait, except those whose value means the same as leaving them out. */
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

/** Checks, indexed by the element or attribute that they blame, so that only those relevant to a document run. */
export class CheckIndex {
  readonly #children = new Map<string, CheckIndex>()
  readonly #onElement: Entry[] = []
  readonly #onSetting = new Map<string, Entry[]>()
  #anyChild: CheckIndex | undefined

  /** `place` is the path from this index's element to the one that the check is for. */
  add(place: readonly string[], refusal: Refusal, check: Check): void {
    if ('find' in check) this.#addFind(place, refusal, check)
    else if ('marked' in check) this.#addMarked(place, refusal, check)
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

  #addFind(
    place: readonly string[],
    refusal: Refusal,
    { find, ifThere }: Extract<Check, { find: unknown }>,
  ): void {
    const report: Run = (owner, _, context) => {
      for (const offence of find(owner, context.target)) context.refuse(refusal, offence)
    }
    if (ifThere === undefined) {
      this.#file(place, TEXT, new Entry(refusal, 0, report))
      return
    }
    const done = new WeakSet<NodeView>()
    const reportOnce: Run = (owner, node, context) => {
      if (done.has(owner)) return
      done.add(owner)
      report(owner, node, context)
    }
    for (const { steps, setting } of [ifThere].flat().map(pathFrom))
      this.#file([...place, ...steps], setting, new Entry(refusal, steps.length, reportOnce))
  }

  #addAt(place: readonly string[], path: string, refusal: Refusal, check: StatedCheck): void {
    const { steps, setting } = pathFrom(path)
    const holds = conditionOf(check)
    const run: Run = (owner, node, context) => {
      if (holds(owner, context.target))
        context.refuse(refusal, offenceOf(check, owner, { node, setting }, context.target))
    }
    this.#file([...place, ...steps], setting, new Entry(refusal, steps.length, run, textOf(check)))
  }

  #addMarked(place: readonly string[], refusal: Refusal, check: StatedCheck & { marked: Trait }): void {
    const holds = conditionOf(check)
    const run: Run = (owner, _, context) => {
      if (!holds(owner, context.target)) return
      for (const blamed of markedIn(owner, check.marked))
        context.refuse(refusal, offenceOf(check, owner, blamed, context.target))
    }
    this.#file(place, TEXT, new Entry(refusal, 0, run, textOf(check)))
  }

  #addDistinct(place: readonly string[], refusal: Refusal, check: StatedCheck & { distinct: string }): void {
    const [name = '', path, holds] = [place.at(-1), pathFrom(check.distinct), conditionOf(check)]
    const keyOf = (node: NodeView): string | undefined => (check.distinct === '.' ? '' : path.value(node))
    const run: Run = (parent, node, context) => {
      const siblings = parent.all(name)
      // Run once for each parent with several such children: when the second is reached.
      if (siblings[1] !== node) return
      const { target } = context
      for (const [owner, other] of duplicates(siblings, (one) =>
        holds(one, target) ? keyOf(one) : undefined,
      )) {
        const blamed = { node: path.node(owner) ?? owner, setting: path.setting, other }
        context.refuse(refusal, offenceOf(check, owner, blamed, target))
      }
    }
    this.#file(place, TEXT, new Entry(refusal, 1, run))
  }

  #file(steps: readonly string[], setting: string, entry: Entry): void {
    let index: CheckIndex = this
    for (const step of steps) index = index.#below(step)
    if (setting === TEXT) index.#onElement.push(entry)
    else index.#onSetting.set(setting, (index.#onSetting.get(setting) ?? []).concat(entry))
  }

  #below(step: string): CheckIndex {
    const index = (step === '*' ? this.#anyChild : this.#children.get(step)) ?? new CheckIndex()
    if (step === '*') this.#anyChild = index
    else this.#children.set(interned(step), index)
    return index
  }
}

function runAll(entries: readonly Entry[] | undefined, node: NodeView, context: Context): void {
  if (entries) for (const entry of entries) entry.run(node, context)
}
