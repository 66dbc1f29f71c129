import { type Comparison, compareAndPair, type Policy } from '../match/compare.ts'
import { type Difference, type Pair, partName, withoutEchoes } from '../match/difference.ts'
import { type Device, guestOf } from '../normalize/domain/guest.ts'
import { groupBy } from '../normalize/group.ts'
import type { ModelNode } from '../normalize/model.ts'
import { nodesAt } from '../normalize/paths.ts'

/** Where a difference is, from an element above it: `driver/@type`, `source`. Undefined if it is not below. */
export function placeOf(difference: Difference, ancestor: ModelNode): string | undefined {
  let place = partName(difference) ?? '*'
  for (let node: ModelNode | undefined = difference.desired; node; node = node.parent) {
    if (node === ancestor) return place
    place = `${node.name}/${place}`
  }
  return undefined
}

/** How a template differs from one dump, by element. */
export class Drift {
  readonly differences: readonly Difference[]
  readonly desired: ModelNode
  readonly actual: ModelNode
  readonly policy: Policy
  readonly #counterparts: Comparison['counterparts']
  readonly #below: ReadonlyMap<ModelNode, readonly { difference: Difference }[]>

  constructor(pair: Pair, policy: Policy) {
    const { differences, counterparts } = compareAndPair(pair, policy)
    this.differences = withoutEchoes(differences)
    this.desired = pair.desired
    this.actual = pair.actual
    this.policy = policy
    this.#counterparts = counterparts
    const held = differences.flatMap((difference) =>
      lineageOf(difference.desired).map((holder) => ({ holder, difference })),
    )
    this.#below = groupBy(held, ({ holder }) => holder)
  }

  /** The element of the other document that stands for the same thing. */
  counterpartOf<Place extends string>(node: ModelNode<Place> | undefined): ModelNode<Place> | undefined {
    return node && (this.#counterparts.get(node) as ModelNode<Place> | undefined)
  }

  /** The differences in a desired element or below it; with a pattern, those whose place fits it. */
  within(desired: ModelNode, places?: RegExp): Difference[] {
    const all = (this.#below.get(desired) ?? []).map(({ difference }) => difference)
    return places ? all.filter((one) => places.test(placeOf(one, desired) ?? '')) : all
  }

  touches(desired: ModelNode, places?: RegExp): boolean {
    return this.within(desired, places).length > 0
  }

  /** The devices that only the template has, or only the dump. */
  unpairedDevices(side: 'desired' | 'actual'): Device[] {
    return devicesIn(this[side]).filter((device) => !this.#counterparts.has(device))
  }
}

export function devicesIn(guest: ModelNode): readonly Device[] {
  return nodesAt(guestOf(guest), 'devices/*')
}

/** An element, its parent, and so on. */
export function lineageOf(node: ModelNode): ModelNode[] {
  return node.parent ? [node, ...lineageOf(node.parent)] : [node]
}
