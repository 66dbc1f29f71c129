import { type Answers, collectQuestions, verdictOn } from '../conditions/questions.ts'
import { conditionFrom } from '../conditions.ts'
import type { Context } from '../context.ts'
import type { NodeView } from '../model.ts'
import { type Path, pathFrom } from '../paths.ts'
import { type Finder, finderOf, type Test, testOf } from './offences.ts'
import type { Refusal } from './refusal.ts'
import type { Check } from './rule-set.ts'

const MOST_RUNS_COUNTED = 100

let entryCount = 0

/** A check, together with one element or setting whose presence makes it run. */
export class Entry {
  readonly id = entryCount++
  /** The path from the element that the check is for, its owner, to the one that makes it run. */
  readonly steps: readonly string[]
  /** TEXT if the element itself makes it run. */
  readonly setting: string
  /** How often it has run, up to a limit. It tells which checks are worth ruling out. */
  runs = 0
  /** How many levels the owner is above. */
  readonly #height: number
  /** True if its owner is searched only once, however many elements make it run. */
  readonly #runsOnce: boolean
  readonly #refusal: Refusal
  readonly #check: Check
  /** The part of its test that is written as a condition. */
  readonly #condition: string | undefined
  /** Both are made on first use, since a run needs few of the checks. */
  #holds: Test | undefined
  #find: Finder | undefined

  constructor(refusal: Refusal, check: Check, { steps, setting }: Path) {
    this.steps = steps
    this.setting = setting
    this.#height = steps.length
    this.#runsOnce = 'ifThere' in check
    this.#refusal = refusal
    this.#check = check
    // The `when` of a `distinct` check is about the owner's siblings too.
    const when = 'when' in check && !('distinct' in check) ? check.when : undefined
    this.#condition = typeof when === 'string' ? when : check.provided
  }

  /** Whether these answers about its owner show that it has nothing to refuse. */
  isRuledOutBy(answers: Answers): boolean {
    return (
      this.#condition !== undefined && verdictOn(conditionFrom(this.#condition).expression, answers) === false
    )
  }

  /** What its condition asks about its owner, with the values that matter. */
  questions(): Map<string, string[]> {
    const found = new Map<string, string[]>()
    if (this.#condition !== undefined) collectQuestions(conditionFrom(this.#condition).expression, found)
    return found
  }

  run(node: NodeView, context: Context): void {
    if (context.isLoneDevice && !context.looksFor(this.#refusal)) return
    if (this.runs < MOST_RUNS_COUNTED) this.runs++
    let owner = node
    for (let height = this.#height; height > 0; height--) owner = owner.parent ?? owner
    if (this.#runsOnce && !context.isFirstLook(this.#refusal, owner)) return
    this.#holds ??= testOf(this.#check)
    if (!this.#holds(owner, context.target)) return
    this.#find ??= finderOf(this.#check, this.setting)
    for (const offence of this.#find(owner, context.target, node)) context.refuse(this.#refusal, offence)
  }
}

/** The entries of a check: one for each path that makes it run. */
export function entriesOf(refusal: Refusal, check: Check): Entry[] {
  const paths = ('at' in check && check.at) || ('ifThere' in check && check.ifThere) || '.'
  return (typeof paths === 'string' ? [paths] : paths).map(
    (path) => new Entry(refusal, check, pathFrom(path)),
  )
}
