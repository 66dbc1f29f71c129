import type { ModelNode } from './model.ts'
import { isAt, valueAt } from './paths.ts'

/** A `when` or `needs` annotation: `PATH`, `!PATH`, `PATH=a|b` or `PATH!=a|b`, or several joined by ` or `. */
export interface Condition {
  holds(node: ModelNode): boolean
  readonly inWords: string
}

const conditions = new Map<string, Condition>()

export function conditionFrom(text: string): Condition {
  let condition = conditions.get(text)
  if (!condition) {
    const tests = text.split(' or ').map(parseTest)
    condition = {
      holds: (node) => tests.some((test) => test.holds(node)),
      inWords: tests.map((test) => test.inWords).join(', or '),
    }
    conditions.set(text, condition)
  }
  return condition
}

function parseTest(text: string): Condition {
  const [left = '', right] = text.split('=')
  const negated = left.includes('!')
  const path = left.replace('!', '')
  const subject = path.replaceAll('../', '').replace(/^@/, '')
  if (right === undefined) {
    return {
      holds: (node) => isAt(node, path) !== negated,
      inWords: `${subject} is ${negated ? 'absent' : 'given'}`,
    }
  }
  const values = right.split('|')
  const fits = (value: string): boolean =>
    values.some((wanted) => (wanted.endsWith('*') ? value.startsWith(wanted.slice(0, -1)) : wanted === value))
  return {
    holds: (node) => fits(valueAt(node, path) ?? '') !== negated,
    inWords: `${subject} is ${negated ? 'not ' : ''}${values.map((value) => (value ? `'${value}'` : 'absent')).join(' or ')}`,
  }
}
