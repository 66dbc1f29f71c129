import { interned, LONGEST_COPY } from '../../xml/intern.ts'
import { lookUp, type NameTable } from '../../xml/name-table.ts'
import { type Answer, type Answers, isValue, OTHER_VALUE, Question } from '../conditions/questions.ts'
import type { NodeView } from '../model.ts'
import { ownEntry, type Pending } from './pending.ts'

const MOST_QUESTIONS = 3

/** A question is worth asking only if the checks that depend on it have run this often. */
const FEWEST_RUNS = 15

/** A value that no check names is remembered only while its question has had fewer answers than this. */
const MOST_ANSWERS = 12

interface Tally {
  readonly key: string
  /** How often the checks that depend on it have run. */
  runs: number
  /** The values that the checks name. */
  readonly values: string[]
}

/** The open question that could have saved the most runs of checks. */
function bestQuestion(pending: readonly Pending[], answers: Answers): Tally | undefined {
  const tallies = new Map<string, Tally>()
  let best: Tally | undefined
  for (const one of pending) {
    const entry = ownEntry(one)
    if (!entry) continue
    for (const [key, values] of entry.questions()) {
      if (answers.has(key)) continue
      const tally = tallies.get(key) ?? { key, runs: 0, values: [] }
      tally.runs += entry.runs
      tally.values.push(...values)
      tallies.set(key, tally)
      if (tally.runs >= (best?.runs ?? FEWEST_RUNS)) best = tally
    }
  }
  return best
}

/**
 * A tree of questions about an element, such as its type. Each answer rules out some checks, and `Leaf` is made from
 * those that are left. A branch grows when an element first leads there.
 */
export class Narrowing<Leaf> {
  readonly #question: Question | undefined
  readonly #next: NameTable<Narrowing<Leaf>> = []
  #leaf: Leaf | undefined
  readonly #values: readonly string[]
  readonly #pending: readonly Pending[]
  readonly #answers: Answers
  readonly #makeLeaf: (pending: readonly Pending[]) => Leaf
  readonly #asked: number

  constructor(
    pending: readonly Pending[],
    answers: Answers,
    makeLeaf: (pending: readonly Pending[]) => Leaf,
    asked = 0,
  ) {
    this.#pending = pending.filter((one) => !ownEntry(one)?.isRuledOutBy(answers))
    const best = asked < MOST_QUESTIONS ? bestQuestion(this.#pending, answers) : undefined
    this.#question = best && new Question(best.key)
    this.#values = best?.values ?? []
    this.#answers = answers
    this.#makeLeaf = makeLeaf
    this.#asked = asked
  }

  leafFor(node: NodeView): Leaf {
    let branch: Narrowing<Leaf> = this
    while (branch.#question !== undefined) {
      const answer = branch.#question.answerFor(node)
      branch = lookUp(branch.#next, answer) ?? branch.#after(branch.#question, answer)
    }
    branch.#leaf ??= branch.#makeLeaf(branch.#pending)
    return branch.#leaf
  }

  #after({ key }: Question, given: Answer): Narrowing<Leaf> {
    const answer = isValue(given) && !this.#values.includes(given) ? OTHER_VALUE : given
    let branch = lookUp(this.#next, answer)
    if (!branch) {
      const answers = new Map(this.#answers).set(key, interned(answer))
      branch = new Narrowing(this.#pending, answers, this.#makeLeaf, this.#asked + 1)
      this.#next.push(interned(answer), branch)
    }
    if (answer !== given && given.length <= LONGEST_COPY && this.#next.length < MOST_ANSWERS * 2)
      this.#next.push(interned(given), branch)
    return branch
  }
}
