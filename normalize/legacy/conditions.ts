import type { ModelNode } from '../model.ts'
import { Path } from '../paths.ts'

/** A `when` annotation: `PATH`, `!PATH`, `PATH=a|b` or `PATH!=a|b`, or several joined by ` or `. */
export class Condition {
  readonly #path: Path
  readonly #subject: string
  readonly #negated: boolean
  readonly #values: readonly string[] | undefined
  readonly #prefixes: readonly string[]
  readonly #otherwise: Condition | undefined

  constructor(text: string) {
    const [first = '', ...others] = text.split(' or ')
    const [left = '', right] = first.split('=')
    const path = left.replace('!', '')
    this.#path = new Path(path)
    this.#subject = path.replaceAll('../', '').replace(/^@/, '')
    this.#negated = left.includes('!')
    this.#values = right?.split('|')
    this.#prefixes =
      this.#values?.filter((value) => value.endsWith('*')).map((value) => value.slice(0, -1)) ?? []
    this.#otherwise = others.length > 0 ? new Condition(others.join(' or ')) : undefined
  }

  holds(node: ModelNode): boolean {
    return this.#fits(node) !== this.#negated || (this.#otherwise?.holds(node) ?? false)
  }

  get inWords(): string {
    const values = this.#values?.map((value) => (value ? `'${value}'` : 'absent')).join(' or ')
    const state = this.#negated ? (values ? `not ${values}` : 'absent') : (values ?? 'given')
    return `${this.#subject} is ${state}${this.#otherwise ? `, or ${this.#otherwise.inWords}` : ''}`
  }

  #fits(node: ModelNode): boolean {
    if (!this.#values) return this.#path.exists(node)
    const value = this.#path.value(node) ?? ''
    for (const wanted of this.#values) if (wanted === value) return true
    for (const prefix of this.#prefixes) if (value.startsWith(prefix)) return true
    return false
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
export function firstUnmet(texts: readonly string[], node: ModelNode): Condition | undefined {
  for (const text of texts) {
    const condition = conditionFrom(text)
    if (!condition.holds(node)) return condition
  }
  return undefined
}
