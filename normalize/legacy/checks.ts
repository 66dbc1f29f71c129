import type { RefusalCode } from '../codes.ts'
import type { ModelNode } from '../model.ts'
import { nodeAt, nodesAt } from '../paths.ts'
import { conditionFrom } from './conditions.ts'
import type { Rule } from './rule.ts'

/** A condition in the grammar's notation, with ` and ` between those that must all hold; or a function. */
export type Test = string | ((node: ModelNode) => boolean)

export function predicate(test: Test): (node: ModelNode) => boolean {
  if (typeof test !== 'string') return test
  const conditions = test.split(' and ').map(conditionFrom)
  return (node) => {
    for (const condition of conditions) if (!condition.holds(node)) return false
    return true
  }
}

/** Runs rules only where a test holds. */
export function where(test: Test, ...rules: Rule[]): Rule {
  const holds = predicate(test)
  return (node, context) => {
    if (holds(node)) for (const rule of rules) rule(node, context)
  }
}

/** Refuses what a test finds. The place is the path of a condition's last part, or else the node itself. */
export function refuseWhen(code: RefusalCode, test: Test, message: string): Rule {
  const last = typeof test === 'string' ? test.split(' and ').at(-1) : undefined
  const place = last?.split(' or ')[0]?.replace(/!|=.*/g, '') ?? ''
  return where(test, (node, context) =>
    context.legacyRefuse(code, message, nodeAt(node, place) ?? node, place.split('@')[1]),
  )
}

export function conflict(test: Test, message: string): Rule {
  return refuseWhen('conflicting-settings', test, message)
}

export function missing(test: Test, message: string): Rule {
  return refuseWhen('missing-setting', test, message)
}

export function invalid(test: Test, message: string): Rule {
  return refuseWhen('invalid-value', test, message)
}

export function unsupported(test: Test, message: string): Rule {
  return refuseWhen('unsupported-setting', test, message)
}

/** Refuses all but the first of the elements on a path. */
export function atMostOne(path: string, message: string): Rule {
  return (start, context) => {
    for (const node of nodesAt(start, path).slice(1)) context.legacyRefuse('duplicate-setting', message, node)
  }
}

/** Calls back with each node whose key an earlier one has. Nodes without a key are passed over. */
export function forDuplicates(
  nodes: readonly ModelNode[],
  keyOf: (node: ModelNode) => string | undefined,
  onDuplicate: (node: ModelNode, key: string, first: ModelNode) => void,
): void {
  if (nodes.length < 2) return
  const seen = new Map<string, ModelNode>()
  for (const node of nodes) {
    const key = keyOf(node)
    if (key === undefined) continue
    const first = seen.get(key)
    if (first) onDuplicate(node, key, first)
    else seen.set(key, node)
  }
}

/** Refuses two elements on a path that have the same value for an attribute. */
export function unique(path: string, attribute: string): Rule {
  return (start, context) =>
    forDuplicates(
      nodesAt(start, path),
      (node) => node.get(attribute),
      (node, key) =>
        context.legacyRefuse(
          'duplicate-setting',
          `another <${node.name}> has ${attribute}='${key}'`,
          node,
          attribute,
        ),
    )
}

export function isPowerOfTwo(value: number | bigint | string): boolean {
  const bits = BigInt(value)
  return (bits & (bits - 1n)) === 0n
}
