import { compare, compareAndPair, type Policy } from '../match/compare.ts'
import type { Difference } from '../match/difference.ts'
import { groupBy } from '../normalize/group.ts'
import type { ModelNode } from '../normalize/model.ts'
import { Drift, lineageOf } from './drift.ts'
import type { Outcome } from './planner.ts'

/** A template against the stored definition and against the running object, with one pairing across all three. */
export class Running {
  readonly stored: Drift
  readonly live: Drift
  /** Between the stored definition and the running object, both ways. */
  readonly #twins: ReadonlyMap<ModelNode, ModelNode>
  readonly #byChild: ReadonlyMap<ModelNode | undefined, readonly Difference[]>

  constructor(stored: Drift, live: ModelNode, policy: Policy) {
    const twins = compareAndPair({ desired: stored.actual, actual: live }, policy).counterparts
    // Two NICs that a template does not tell apart must be the same two here as in the definition.
    const identify: Policy['identify'] = (desired, actual) => {
      const offered = new Set(actual)
      const pairs = desired.flatMap((one) => {
        const counterpart = stored.counterpartOf(one)
        const twin = counterpart && twins.get(counterpart)
        const pair = twin && { desired: one, actual: twin }
        return pair && policy.distance(pair, compare(pair, policy)) < Infinity && offered.delete(pair.actual)
          ? pair
          : []
      })
      const paired = new Set(pairs.map((pair) => pair.desired))
      const rest = policy.identify(
        desired.filter((one) => !paired.has(one)),
        [...offered],
      )
      return { ...rest, pairs: [...pairs, ...rest.pairs] }
    }
    this.stored = stored
    this.live = new Drift({ desired: stored.desired, actual: live }, { ...policy, identify })
    this.#twins = twins
    this.#byChild = groupBy([...stored.differences, ...this.live.differences], ({ part }) =>
      'child' in part ? part.child : undefined,
    )
  }

  /** The differences that say that an element of the template is missing, or that a running one is extra. */
  about(node: ModelNode): Pick<Outcome, 'stored' | 'live'> {
    const all = [node, this.#twins.get(node)].flatMap((one) => (one && this.#byChild.get(one)) ?? [])
    const isLive = ({ actual }: Difference): boolean => lineageOf(actual).at(-1) === this.live.actual
    return { stored: all.filter((one) => !isLive(one)), live: all.filter(isLive) }
  }

  /** The differences in an element of the template whose place fits a pattern. */
  within(desired: ModelNode, places: RegExp): Pick<Outcome, 'stored' | 'live'> {
    return { stored: this.stored.within(desired, places), live: this.live.within(desired, places) }
  }
}
