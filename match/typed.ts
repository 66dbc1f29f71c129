import type { ModelNode } from '../normalize/model.ts'
import type { Expanded, KnownPlace } from '../normalize/places.ts'
import type { Pair } from './difference.ts'

// A comparison handles any element, so its nodes have no place in their type. These check a place, and narrow the
// type.

function isAtPlace(start: ModelNode | undefined, path: string): boolean {
  let node = start
  for (const step of path.split('/').reverse()) {
    const name = node?.name === 'inactiveDomain' ? 'domain' : node?.name
    if (!node || (step !== '*' && step !== name)) return false
    node = node.parent
  }
  return true
}

/** The node, if it is at a place such as 'domain/cpu' or 'domain/devices/*'. A guest in a snapshot counts too. */
export function ifAt<Path extends string>(
  node: ModelNode | undefined,
  path: KnownPlace<Path>,
): ModelNode<Expanded<Path> & string> | undefined {
  return isAtPlace(node, path) ? (node as ModelNode<never>) : undefined
}

/** Both elements of a pair, if they are at a place. */
export function pairAt<Path extends string>(
  { desired, actual }: Pair,
  path: KnownPlace<Path>,
): Pair<Expanded<Path> & string> | undefined {
  return isAtPlace(actual, path) ? ({ desired, actual } as Pair<never>) : undefined
}
