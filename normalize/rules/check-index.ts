import { lookUp, type NameTable } from '../../xml/name-table.ts'
import { NO_ITEMS } from '../../xml/no-items.ts'
import type { Answers } from '../conditions/questions.ts'
import type { Context } from '../context.ts'
import { groupBy } from '../group.ts'
import { type NodeView, TEXT } from '../model.ts'
import { Entry } from './check-entry.ts'
import { Narrowing } from './narrowing.ts'
import { keyOf, opened, type Pending } from './pending.ts'

/** Narrowing takes longer to set up than it saves on a few elements, as in a run on one file. */
export const RUNS_BEFORE_NARROWING = 30

/** What the indexes for one target have in common. */
export class IndexFamily {
  /** What is known about the target. */
  readonly variables: Answers
  /** How many indexes it has. */
  size = 0
  readonly #shared = new Map<string, CheckIndex>()

  constructor(variables: Answers) {
    this.variables = variables
  }

  /** Branches of a narrowing that leave a child with the same checks share its index. */
  sharedIndexOf(pending: readonly Pending[]): CheckIndex {
    const key = keyOf(pending)
    const index = this.#shared.get(key) ?? new CheckIndex(this, opened(pending))
    this.#shared.set(key, index)
    return index
  }
}

/**
 * The checks for an element and all below it. A check waits for the element or setting that it would blame, so only
 * those that may concern a document run. Each part of the index is built when a document first leads there.
 */
export class CheckIndex {
  #narrowing: Narrowing<CheckIndex> | undefined
  readonly #onElement: Entry[] | undefined
  readonly #onSetting: NameTable<Entry[]> | undefined
  readonly #children: NameTable<CheckIndex | null> | undefined
  #runs = 0
  readonly #family: IndexFamily
  /** The checks that wait for a setting or a child, by its name. */
  readonly #forSettings: Map<string, Entry[]>
  readonly #forChildren: Map<string, Pending[]>
  readonly #pending: readonly Pending[]
  readonly #isNarrowed: boolean

  constructor(family: IndexFamily, pending: readonly Pending[], isNarrowed = false) {
    const arrived = pending.map(({ item, passed }) => passed === item.steps.length && item)
    this.#forSettings = groupBy(
      arrived.filter((item) => item instanceof Entry),
      ({ setting }) => setting,
    )
    this.#forChildren = groupBy(pending, ({ item, passed }) => item.steps[passed])
    this.#onElement = this.#forSettings.get(TEXT)
    this.#forSettings.delete(TEXT)
    this.#onSetting = this.#forSettings.size > 0 ? [] : undefined
    this.#children = this.#forChildren.size > 0 ? [] : undefined
    family.size++
    this.#family = family
    this.#pending = pending
    this.#isNarrowed = isNarrowed
  }

  run(node: NodeView, context: Context): void {
    const index = this.#narrowing === undefined ? this.#counted() : this.#narrowing.leafFor(node)
    if (index.#onElement !== undefined) for (const entry of index.#onElement) entry.run(node, context)
    if (index.#onSetting !== undefined) {
      for (let setting = node.firstSetting; setting; setting = setting.next) {
        const entries = lookUp(index.#onSetting, setting.name) ?? index.#addSetting(setting.name)
        for (const entry of entries) entry.run(node, context)
      }
    }
    for (let group = node.firstGroup; group; group = group.next) {
      // A chain such as backingStore/backingStore is one place.
      const below = index.#below(group.name) ?? (group.name === node.name ? this : null)
      if (below !== null) for (const child of group.nodes) below.run(child, context)
    }
  }

  #counted(): CheckIndex {
    const family = this.#family
    if (++this.#runs === RUNS_BEFORE_NARROWING)
      this.#narrowing = new Narrowing(
        this.#pending,
        family.variables,
        (left) => new CheckIndex(family, left, true),
      )
    return this
  }

  #addSetting(name: string): Entry[] {
    const entries = this.#forSettings.get(name) ?? NO_ITEMS
    this.#onSetting?.push(name, entries)
    return entries
  }

  #below(name: string): CheckIndex | null {
    if (this.#children === undefined) return null
    const known = lookUp(this.#children, name)
    return known === undefined ? this.#addBelow(name) : known
  }

  #addBelow(name: string): CheckIndex | null {
    const pending = (this.#forChildren.get(name) ?? [])
      .concat(this.#forChildren.get('*') ?? [])
      .map(({ item, passed }) => ({ item, passed: passed + 1 }))
    let index: CheckIndex | null = null
    if (pending.length > 0)
      index = this.#isNarrowed
        ? this.#family.sharedIndexOf(pending)
        : new CheckIndex(this.#family, opened(pending))
    this.#children?.push(name, index)
    return index
  }
}
