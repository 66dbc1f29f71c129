import type { Context } from '../context.ts'
import type { ModelNode } from '../model.ts'
import { pathFrom } from '../paths.ts'
import type { Driver, Target } from '../target.ts'
import { CheckBook, type PlacedSet } from './check-book.ts'
import { Landmarks } from './landmarks.ts'
import { type RuleSet, type Stage, stages } from './rule-set.ts'
import { StepBook } from './step-book.ts'

/** The stages that add, move and number the devices of a whole guest, or print one. */
const FOR_WHOLE_GUESTS: readonly Stage[] = ['furnish', 'complete', 'address', 'migrate', 'print']

/** Users choose the targets and the answers, so the indexes of checks start afresh once there are this many. */
const MOST_INDEXES = 6000
/** Counting them for every document would take too long. */
const COUNTED_EVERY = 8

/** The rules that one driver has for the documents with one root element. */
export class RuleBook {
  readonly #stages = stages.map((stage) => ({ stage, steps: new StepBook() }))
  readonly #landmarks = new Landmarks()
  readonly #sets: PlacedSet[] = []
  readonly #checkBooks: CheckBook[] = []
  readonly #start: boolean
  #uses = 0

  /** Without `start`, it leaves out the checks for what fails only at the start. */
  constructor(sets: readonly RuleSet[], root: string, driver: Driver, start: boolean) {
    this.#start = start
    for (const set of sets) {
      if ((set.driver ?? driver) !== driver) continue
      for (const path of set.places)
        if (path === root || path.startsWith(`${root}/`)) this.#add(set, pathFrom(path).steps.slice(1))
    }
  }

  apply(root: ModelNode, context: Context): void {
    const { inactive, migratable } = context.settings
    const checks = this.#checksFor(context.target)
    const sighting = this.#landmarks.in(root)
    for (const { stage, steps } of this.#stages) {
      if (stage === 'read') checks.checkAsWritten(root, context)
      if (stage === 'migrate') checks.checkAsCompleted(root, context)
      if ((stage === 'deactivate' && !inactive) || (stage === 'migrate' && !migratable)) continue
      if (!context.isLoneDevice || !FOR_WHOLE_GUESTS.includes(stage)) steps.run(root, sighting, context)
    }
  }

  #add(set: RuleSet, place: readonly string[]): void {
    if (set.checks.length > 0) this.#sets.push({ set, place })
    for (const stage of Object.keys(set.steps) as Stage[])
      this.#stages[stages.indexOf(stage)]?.steps.add(
        this.#landmarks.directionsTo(place),
        set.steps[stage] ?? [],
      )
  }

  #checksFor(target: Target): CheckBook {
    if (++this.#uses % COUNTED_EVERY === 0 && this.#indexCount > MOST_INDEXES) this.#checkBooks.length = 0
    for (const book of this.#checkBooks) if (book.suits(target)) return book
    const book = new CheckBook(this.#sets, target, this.#start)
    this.#checkBooks.push(book)
    return book
  }

  get #indexCount(): number {
    return this.#checkBooks.reduce((count, { size }) => count + size, 0)
  }
}
