import { groupBy } from '../../normalize/group.ts'
import { type ModelNode, TEXT } from '../../normalize/model.ts'
import { shownValue } from '../change.ts'
import { keysOf } from '../identity.ts'

export interface Distinction {
  /** From the matched element, such as address/@slot. */
  path: string
  value: string
}

const MOST_SHOWN = 3

function valuesIn(node: ModelNode, prefix = ''): Distinction[] {
  const own = node.settings.map(({ name: setting }) => ({
    path: setting === TEXT ? prefix.slice(0, -1) || '.' : `${prefix}@${setting}`,
    value: shownValue(node, setting) ?? '',
  }))
  if (own.length === 0 && !node.hasChildren && prefix !== '')
    return [{ path: prefix.slice(0, -1), value: '' }]
  return [...own, ...node.children.flatMap((child) => valuesIn(child, `${prefix}${child.name}/`))]
}

/** For each element, the few values that best tell it from the others: the rarest, identities first. */
export function distinctionsAmong(nodes: readonly ModelNode[]): Distinction[][] {
  const label = ({ path, value }: Distinction): string => `${path}=${value}`
  const lists = nodes.map((node) => [...new Map(valuesIn(node).map((one) => [label(one), one])).values()])
  const holders = groupBy(lists.flat(), label)
  const count = (one: Distinction): number => holders.get(label(one))?.length ?? 0
  const identities = nodes[0] ? keysOf(nodes[0]).flat() : []
  const rank = ({ path }: Distinction): number =>
    identities.includes(path) ? identities.indexOf(path) : identities.length
  return lists.map((list) =>
    list
      .filter((one) => count(one) < nodes.length)
      .sort((first, second) => count(first) - count(second) || rank(first) - rank(second))
      .slice(0, MOST_SHOWN),
  )
}
