import { compile, type Test } from './conditions/compile.ts'
import { type Expression, parseCondition } from './conditions/syntax.ts'
import { inWords } from './conditions/words.ts'
import type { NodeView } from './model.ts'

/** The `when` of an annotation or a rule. */
export class Condition {
  readonly expression: Expression
  #holds: Test | undefined

  constructor(text: string) {
    this.expression = parseCondition(text)
  }

  get holds(): Test {
    this.#holds ??= compile(this.expression)
    return this.#holds
  }

  get inWords(): string {
    return inWords(this.expression)
  }

  /**
   * For a half-written element: whether an attribute that it has already makes this false, whatever is added later.
   */
  isRuledOutBy(node: NodeView): boolean {
    const test = this.expression.kind === 'not' ? this.expression.operand : this.expression
    if (test.kind !== 'equals' && test.kind !== 'differs') return false
    return compile({ kind: 'exists', subject: test.subject })(node) && !this.holds(node)
  }
}

const conditions = new Map<string, Condition>()

export function conditionFrom(text: string): Condition {
  let condition = conditions.get(text)
  if (!condition) {
    condition = new Condition(text)
    conditions.set(text, condition)
  }
  return condition
}

/** The first of a slot's conditions that does not hold. */
export function firstUnmet(texts: readonly string[], node: NodeView): Condition | undefined {
  for (const text of texts) {
    const condition = conditionFrom(text)
    if (!condition.holds(node)) return condition
  }
  return undefined
}
