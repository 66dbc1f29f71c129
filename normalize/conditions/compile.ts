import { interned } from '../../xml/intern.ts'
import { type NodeView, TEXT } from '../model.ts'
import type { Target } from '../target.ts'
import type { Expression, Operator, Quantity, Route, Subject } from './syntax.ts'

/** The grammar's conditions have no variables, and need no target. */
export type Test = (node: NodeView, target?: Target) => boolean

/** An empty value counts as false. */
export const variables = new Map<string, (target: Target) => string>([
  ['arch', ({ arch }) => arch],
  ['board', ({ board }) => board.name],
  ['host', ({ host }) => (host ? 'yes' : '')],
  ['machine', ({ machine }) => machine ?? ''],
  ['x86', ({ isX86 }) => (isX86 ? 'yes' : '')],
])

function documentOf(node: NodeView, name: string | undefined): NodeView | undefined {
  let outermost = node
  while (outermost.parent && !outermost.shape?.children.has('devices')) outermost = outermost.parent
  return outermost.name === name || (name === 'domain' && outermost.name === 'inactiveDomain')
    ? outermost
    : undefined
}

/** As in XPath, a test on a path holds if it holds for any element on that path. */
function anyOn({ isAbsolute, steps }: Route, last: Test): Test {
  const test = steps.reduceRight<Test>((rest, step, index) => {
    const name = interned(step.name)
    const filter = step.filter && compile(step.filter)
    const fits: Test = filter ? (node, target) => filter(node, target) && rest(node, target) : rest
    if (name === '.' || (isAbsolute && index === 0)) return fits
    if (name === '..') return ({ parent }, target) => parent !== undefined && fits(parent, target)
    const isAny = name === '*'
    return (node, target) => {
      const nodes = isAny ? node.children : node.all(name)
      for (let at = 0; at < nodes.length; at++) if (fits(nodes[at] ?? node, target)) return true
      return false
    }
  }, last)
  if (!isAbsolute) return test
  return (node, target) => {
    const root = documentOf(node, steps[0]?.name)
    return root !== undefined && test(root, target)
  }
}

function anyValue(subject: Subject, holds: (value: string) => boolean): Test {
  if (subject.kind === 'variable') {
    const read = variables.get(subject.name)
    return (_, target) => holds((target && read?.(target)) ?? '')
  }
  const name = interned(subject.attribute ?? TEXT)
  return anyOn(subject, (node) => {
    const value = node.get(name) ?? (name === TEXT ? '' : undefined)
    return value !== undefined && holds(value)
  })
}

/** Returns a function that gives every value at a path, or the value of a variable. */
export function compileValues(subject: Subject): (node: NodeView, target?: Target) => string[] {
  let found: string[] = []
  const collect = anyValue(subject, (value) => found.push(value) < 0)
  return (node, target) => {
    found = []
    collect(node, target)
    return found
  }
}

function compileQuantity(quantity: Quantity): (node: NodeView, target?: Target) => (string | number)[] {
  if (quantity.kind === 'number') return () => [quantity.value]
  if (quantity.kind === 'route' || quantity.kind === 'variable') return compileValues(quantity)
  const values = compileValues(quantity.route)
  if (quantity.kind === 'count') return (node, target) => [values(node, target).length]
  return (node, target) => [values(node, target)[0]?.length ?? 0]
}

/** Two texts are compared as text, and anything else as numbers. */
function isEqual(left: string | number, right: string | number): boolean {
  return typeof left === typeof right ? left === right : Number(left) === Number(right)
}

const comparisons: Record<Operator, (left: string | number, right: string | number) => boolean> = {
  '=': isEqual,
  '!=': (left, right) => !isEqual(left, right),
  '<': (left, right) => Number(left) < Number(right),
  '<=': (left, right) => Number(left) <= Number(right),
  '>': (left, right) => Number(left) > Number(right),
  '>=': (left, right) => Number(left) >= Number(right),
}

function compileComparison({ left, operator, right }: Expression & { kind: 'compares' }): Test {
  const holds = comparisons[operator]
  if (left.kind === 'route' && right.kind === 'number')
    return anyValue(left, (value) => holds(value, right.value))
  const [lefts, rights] = [compileQuantity(left), compileQuantity(right)]
  return (node, target) => {
    const others = rights(node, target)
    return lefts(node, target).some((one) => others.some((other) => holds(one, other)))
  }
}

function compileExists(subject: Subject): Test {
  if (subject.kind === 'variable') return anyValue(subject, Boolean)
  const name = subject.attribute && interned(subject.attribute)
  return anyOn(subject, name ? (node) => node.has(name) : () => true)
}

/** The commonest tests look at one attribute, so these read it directly, for speed. */
function compileEquals(subject: Subject, given: readonly string[]): Test {
  const values = given.map(interned)
  if (subject.kind === 'variable' || !subject.attribute)
    return anyValue(subject, (value) => values.includes(value))
  const name = interned(subject.attribute)
  return anyOn(subject, (node) => {
    const value = node.get(name)
    for (let at = 0; at < values.length; at++) if (values[at] === value) return true
    return false
  })
}

export function compile(expression: Expression): Test {
  switch (expression.kind) {
    case 'or':
      return expression.operands
        .map(compile)
        .reduce((first, second) => (node, target) => first(node, target) || second(node, target))
    case 'and':
      return expression.operands
        .map(compile)
        .reduce((first, second) => (node, target) => first(node, target) && second(node, target))
    case 'not': {
      const operand = compile(expression.operand)
      return (node, target) => !operand(node, target)
    }
    case 'exists':
      return compileExists(expression.subject)
    case 'equals':
      return compileEquals(expression.subject, expression.values)
    case 'differs':
      return anyValue(expression.subject, (value) => value !== expression.value)
    case 'starts-with':
      return anyValue(expression.subject, (value) => value.startsWith(expression.value))
    case 'contains':
      return anyValue(expression.subject, (value) => value.includes(expression.value))
    case 'matches': {
      const pattern = new RegExp(expression.value)
      return anyValue(expression.subject, (value) => pattern.test(value))
    }
    case 'compares':
      return compileComparison(expression)
  }
}
