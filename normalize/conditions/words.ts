import type { Expression, Quantity } from './syntax.ts'

function nameOf(quantity: Quantity): string {
  if (quantity.kind === 'number') return String(quantity.value)
  if (quantity.kind === 'variable') return `the ${quantity.name}`
  if (quantity.kind !== 'route')
    return `the ${quantity.kind === 'count' ? 'number' : 'length'} of ${nameOf(quantity.route)}`
  const element = quantity.steps.findLast(({ name }) => !name.startsWith('.'))?.name
  if (quantity.attribute === undefined) return element ? `<${element}>` : 'its text'
  return `'${quantity.attribute}'${element ? ` of <${element}>` : ''}`
}

/** A condition as a message puts it: "'type' is 'tcp' or 'udp'". */
export function inWords(expression: Expression, negated = false): string {
  const is = (holds: boolean): string => (holds === negated ? 'is not' : 'is')
  switch (expression.kind) {
    case 'or':
    case 'and':
      return expression.operands
        .map((operand) => inWords(operand, negated))
        .join((expression.kind === 'or') === negated ? ' and ' : ', or ')
    case 'not':
      return inWords(expression.operand, !negated)
    case 'exists':
      return `${nameOf(expression.subject)} is ${negated ? 'absent' : 'given'}`
    case 'equals':
      return `${nameOf(expression.subject)} ${is(true)} ${expression.values.map((value) => `'${value}'`).join(' or ')}`
    case 'differs':
      return `${nameOf(expression.subject)} ${is(false)} '${expression.value}'`
    case 'compares':
      return `${nameOf(expression.left)} ${is(true)} ${expression.operator} ${nameOf(expression.right)}`
    default:
      return `${nameOf(expression.subject)} ${is(true)} like '${expression.value}'`
  }
}
