import { groupBy } from '../normalize/group.ts'
import type { ModelNode } from '../normalize/model.ts'
import type { Pair } from './difference.ts'

/** The pairs found, and what is left over on each side. */
export interface Pairing {
  readonly pairs: readonly Pair[]
  readonly desired: readonly ModelNode[]
  readonly actual: readonly ModelNode[]
}

/** Comparing each with each takes quadratic time, so longer lists are compared this many at a time. */
export const MOST_COMPARED = 100

interface Candidate extends Pair {
  readonly distance: number
}

/** Pairs one to one: as many as can be at distance 0, then the nearest. Infinity keeps two apart. */
export function pairByLikeness(
  desired: readonly ModelNode[],
  actual: readonly ModelNode[],
  distanceOf: (pair: Pair) => number,
): Pairing {
  const partners = new Map<ModelNode, ModelNode>()
  for (let start = 0; start < desired.length; start += MOST_COMPARED) {
    const stretch = desired.slice(start, start + MOST_COMPARED)
    const offered = desired.length > MOST_COMPARED ? actual.slice(start, start + MOST_COMPARED) : actual
    const rows = stretch.map((one) =>
      offered
        .map((other) => ({
          desired: one,
          actual: other,
          distance: distanceOf({ desired: one, actual: other }),
        }))
        .filter(({ distance }) => distance < Infinity)
        // The others can take at most this many away from it.
        .sort(byDistance)
        .slice(0, stretch.length),
    )
    pairEquals(rows, partners)
    pairNearest(rows.flat(), partners)
  }
  const paired = new Set(partners.values())
  return {
    pairs: [...partners].map(([other, one]) => ({ desired: one, actual: other })),
    desired: desired.filter((one) => !paired.has(one)),
    actual: actual.filter((other) => !partners.has(other)),
  }
}

function byDistance(first: Candidate, second: Candidate): number {
  return first.distance - second.distance
}

/**
 * A maximum matching by augmenting paths: an element with several possible partners gives way to one with only one.
 */
function pairEquals(rows: readonly Candidate[][], partners: Map<ModelNode, ModelNode>): void {
  const equals = groupBy(rows.flat(), ({ desired, distance }) => (distance === 0 ? desired : undefined))
  const seat = (desired: ModelNode, tried: Set<ModelNode>): boolean => {
    const options = equals.get(desired) ?? []
    const found =
      options.find(({ actual }) => !partners.has(actual)) ??
      options.find(({ actual }) => {
        const rival = partners.get(actual)
        return rival !== undefined && !tried.has(actual) && seat(rival, tried.add(actual))
      })
    if (found) partners.set(found.actual, desired)
    return found !== undefined
  }
  for (const desired of equals.keys()) seat(desired, new Set())
}

function pairNearest(candidates: Candidate[], partners: Map<ModelNode, ModelNode>): void {
  const paired = new Set(candidates.flatMap(({ actual }) => partners.get(actual) ?? []))
  for (const { desired, actual } of candidates.sort(byDistance)) {
    if (paired.has(desired) || partners.has(actual)) continue
    paired.add(desired)
    partners.set(actual, desired)
  }
}
