import { interned } from '../../xml/intern.ts'
import { NO_ITEMS } from '../../xml/no-items.ts'
import { type NodeView, TEXT } from '../model.ts'
import { oneStep } from '../paths.ts'
import type { Expression, Subject } from './syntax.ts'

/** The answer for a value that no condition names. */
export const OTHER_VALUE = '\0other'

/** The answer where a path has several elements, so that no one value decides a condition. */
const SEVERAL = '\0several'

const ABSENT = '\0absent'

/** The value at a path or in a variable, or one of the three above. They start with a character that XML cannot hold. */
export type Answer = string

export function isValue(answer: Answer): boolean {
  return answer !== ABSENT && answer !== SEVERAL
}

/** By the question's key. */
export type Answers = ReadonlyMap<string, Answer>

/** Asks for the value at a plain path from an element, such as `@type`, `target/@bus` or `../@device`. */
export class Question {
  readonly key: string
  readonly #steps: readonly string[]
  readonly #setting: string

  constructor(key: string) {
    const steps = key.split('/').map(interned)
    this.key = key
    this.#setting = steps.pop() ?? TEXT
    this.#steps = steps.length > 0 ? steps : NO_ITEMS
  }

  answerFor(start: NodeView): Answer {
    let node = start
    for (const step of this.#steps) {
      const nodes = oneStep(node, step)
      if (nodes.length > 1) return SEVERAL
      if (nodes[0] === undefined) return ABSENT
      node = nodes[0]
    }
    return node.get(this.#setting) ?? (this.#setting === TEXT ? '' : ABSENT)
  }
}

/** `$board` for a variable, `target/bus` for `target/@bus`. Undefined for a path that is not plain. */
function keyOf(subject: Subject): string | undefined {
  if (subject.kind === 'variable') return `$${subject.name}`
  let key = ''
  for (const { name, filter } of subject.steps) {
    if (filter || name === '*') return undefined
    key += `${name}/`
  }
  return subject.isAbsolute ? undefined : key + (subject.attribute ?? TEXT)
}

/** Adds the keys of the paths that a condition tests, each with the values that it compares them to. */
export function collectQuestions(expression: Expression, found: Map<string, string[]>): void {
  if (expression.kind === 'not') collectQuestions(expression.operand, found)
  else if ('operands' in expression)
    for (const operand of expression.operands) collectQuestions(operand, found)
  else if ('subject' in expression && expression.subject.kind === 'route') {
    const key = keyOf(expression.subject)
    const values =
      'values' in expression ? expression.values : 'value' in expression ? [expression.value] : []
    if (key !== undefined) found.set(key, (found.get(key) ?? []).concat(values))
  }
}

function verdictOnTest(
  test: Extract<Expression, { subject: Subject }>,
  answers: Answers,
): boolean | undefined {
  const key = keyOf(test.subject)
  const answer = (key === undefined ? undefined : answers.get(key)) ?? SEVERAL
  if (answer === SEVERAL) return undefined
  if (answer === ABSENT) return false
  if (test.kind === 'exists') return test.subject.kind === 'route' || answer !== ''
  if (test.kind === 'equals') return test.values.includes(answer)
  return test.kind === 'differs' ? answer !== test.value : undefined
}

/** Whether a condition holds, if these answers are enough to tell. */
export function verdictOn(expression: Expression, answers: Answers): boolean | undefined {
  if (expression.kind === 'compares') return undefined
  if ('subject' in expression) return verdictOnTest(expression, answers)
  if (expression.kind === 'not') {
    const verdict = verdictOn(expression.operand, answers)
    return verdict === undefined ? undefined : !verdict
  }
  const deciding = expression.kind === 'or'
  let verdict: boolean | undefined = !deciding
  for (const operand of expression.operands) {
    const own = verdictOn(operand, answers)
    if (own === deciding) return own
    if (own === undefined) verdict = undefined
  }
  return verdict
}
