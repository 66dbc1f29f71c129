import { interned, LONGEST_COPY } from '../../xml/intern.ts'
import { lookUp, type NameTable } from '../../xml/name-table.ts'
import { NO_ITEMS } from '../../xml/no-items.ts'
import { type Answer, type Answers, isValue, OTHER_VALUE, Question } from '../conditions/questions.ts'
import type { Context } from '../context.ts'
import { type NodeView, TEXT } from '../model.ts'
import type { Entry } from './check-entry.ts'

/** Something on its way down the index: a check that a path makes run, or the checks for a place. */
export interface Descent<Item> {
  readonly item: Item
  /** How many steps of its path lie behind it. */
  readonly passed: number
}

/** The checks of one rule set, for one of its places. */
export interface PlacedChecks {
  readonly id: number
  readonly steps: readonly string[]
  entries(): readonly Entry[]
}

type Pending = Descent<Entry> | Descent<PlacedChecks>

/** The most questions to ask about one element, and the fewest checks that must depend on one. */
const MOST_QUESTIONS = 4
const FEWEST_DEPENDING = 2

/** Values that no check names are remembered only while a question has had fewer answers than this. */
const MOST_ANSWERS = 12

/** What the indexes of one rule book have in common. */
export class IndexFamily {
  /** What is known about the target. */
  readonly variables: Answers
  readonly #indexes = new Map<string, CheckIndex>()

  constructor(variables: Answers) {
    this.variables = variables
  }

  /** Elements that are left with the same checks share an index. */
  indexOf(pending: readonly Pending[]): CheckIndex {
    const key = pending
      .map(({ item, passed }) => `${'entries' in item ? '+' : ''}${item.id}/${passed}`)
      .join()
    const index = this.#indexes.get(key) ?? new CheckIndex(this, this.#opened(pending), this.variables)
    this.#indexes.set(key, index)
    return index
  }

  /** Replaces the rule sets that have reached their place with those of their checks that the target can meet. */
  #opened(pending: readonly Pending[]): Pending[] {
    const opened: Pending[] = []
    for (const one of pending) {
      const { item, passed } = one
      if (!('entries' in item) || passed < item.steps.length) opened.push(one)
      else for (const entry of item.entries()) opened.push({ item: entry, passed: 0 })
    }
    return opened
  }
}

/**
 * The checks for an element and all below it. Only those that may concern a document run: a check waits for the
 * element or setting that it would blame, and a few questions about each element, such as its type, rule out most of
 * the rest. Each part of the index is built when a document first leads there.
 */
export class CheckIndex {
  readonly #family: IndexFamily
  readonly #pending: readonly Pending[]
  readonly #answers: Answers
  /** The next question, the values that matter to it, and the index that each answer leads to. */
  readonly #question: Question | undefined
  readonly #values: readonly string[] = []
  readonly #next: NameTable<CheckIndex> = []
  /** These are filled only once no question is left. */
  #onElement: Entry[] | undefined
  #onSetting: NameTable<Entry[]> | undefined
  #children: NameTable<CheckIndex | null> | undefined

  constructor(family: IndexFamily, pending: readonly Pending[], answers: Answers) {
    this.#family = family
    this.#pending = pending.filter((one) => !ownEntry(one)?.isRuledOutBy(answers))
    this.#answers = answers
    const asked = answers.size - family.variables.size
    const [key, values] = (asked < MOST_QUESTIONS && bestQuestion(this.#pending, answers)) || []
    if (key !== undefined && values) {
      this.#question = new Question(key)
      this.#values = values
    } else for (const one of this.#pending) this.#file(one)
  }

  run(node: NodeView, context: Context): void {
    let index: CheckIndex = this
    while (index.#question !== undefined) {
      const answer = index.#question.answerFor(node)
      index = lookUp(index.#next, answer) ?? index.#after(answer)
    }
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

  #file({ item, passed }: Pending): void {
    if (passed < item.steps.length) this.#children ??= []
    else if ('entries' in item) return
    else if (item.setting === TEXT) this.#onElement = (this.#onElement ?? []).concat(item)
    else this.#onSetting ??= []
  }

  #addSetting(name: string): Entry[] {
    const entries = this.#pending.flatMap(({ item, passed }) =>
      'setting' in item && passed === item.steps.length && item.setting === name && name !== TEXT
        ? [item]
        : [],
    )
    const list = entries.length > 0 ? entries : NO_ITEMS
    this.#onSetting?.push(name, list)
    return list
  }

  #after(given: Answer): CheckIndex {
    const answer = isValue(given) && !this.#values.includes(given) ? OTHER_VALUE : given
    let index = lookUp(this.#next, answer)
    if (!index) {
      index = new CheckIndex(
        this.#family,
        this.#pending,
        new Map(this.#answers).set(this.#question?.key ?? '', answer),
      )
      this.#next.push(interned(answer), index)
    }
    if (answer !== given && given.length <= LONGEST_COPY && this.#next.length < MOST_ANSWERS * 2)
      this.#next.push(interned(given), index)
    return index
  }

  #below(name: string): CheckIndex | null {
    if (this.#children === undefined) return null
    const known = lookUp(this.#children, name)
    return known === undefined ? this.#addBelow(name) : known
  }

  #addBelow(name: string): CheckIndex | null {
    const along = (step: string): Pending[] =>
      this.#pending
        .filter(({ item, passed }) => item.steps[passed] === step)
        .map(({ item, passed }) => ({ item, passed: passed + 1 }) as Pending)
    const pending = along(name).concat(along('*'))
    const index = pending.length > 0 ? this.#family.indexOf(pending) : null
    this.#children?.push(name, index)
    return index
  }
}

/** The entry, if it is for the element that the index has reached. */
function ownEntry({ item, passed }: Pending): Entry | undefined {
  return passed === 0 && !('entries' in item) ? item : undefined
}

/** The open question that the most checks depend on, and the values that they name. */
function bestQuestion(
  pending: readonly Pending[],
  answers: Answers,
): [key: string, values: string[]] | undefined {
  const tallies = new Map<string, { count: number; values: string[] }>()
  for (const one of pending) {
    for (const [key, values] of ownEntry(one)?.questions() ?? []) {
      const tally = tallies.get(key) ?? { count: 0, values: [] }
      tally.count++
      tally.values.push(...values)
      if (!answers.has(key)) tallies.set(key, tally)
    }
  }
  let [best, most]: [[string, string[]] | undefined, number] = [undefined, FEWEST_DEPENDING - 1]
  for (const [key, { count, values }] of tallies) if (count > most) [best, most] = [[key, values], count]
  return best
}
