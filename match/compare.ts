import type { ModelNode } from '../normalize/model.ts'
import { kindNamed } from '../normalize/values/kinds.ts'
import { childrenInOrder } from '../normalize/write/order.ts'
import type { Difference, Pair } from './difference.ts'
import { foreignDifferences } from './foreign.ts'
import { settingNotes, signatureOf } from './identity.ts'
import { type Pairing, pairByLikeness } from './pairing.ts'

/** The rules of one kind of comparison. */
export interface Policy {
  /** A desired element with its values in canonical form. */
  canonical(pair: Pair): ModelNode
  /** Pairs repeats that are known to be the same thing; the rest are paired by likeness. */
  identify(desired: readonly ModelNode[], actual: readonly ModelNode[]): Pairing
  /** How far apart two repeats with these differences are. Infinity reports them as one missing and one extra. */
  distance(pair: Pair, differences: readonly Difference[]): number
  counts(difference: Difference): boolean
}

/** Everything in which two elements differ, as far as the policy cares. */
export function compare(given: Pair, policy: Policy): Difference[] {
  const differences: Difference[] = []
  collect(given, policy, differences)
  return differences
}

export interface Comparison {
  readonly differences: readonly Difference[]
  /** For each element of either document, the one that stands for the same thing in the other. */
  readonly counterparts: ReadonlyMap<ModelNode, ModelNode>
}

export function compareAndPair(given: Pair, policy: Policy): Comparison {
  const differences: Difference[] = []
  const counterparts = new Map<ModelNode, ModelNode>()
  collect(given, policy, differences, counterparts)
  return { differences, counterparts }
}

function collect(
  given: Pair,
  policy: Policy,
  differences: Difference[],
  counterparts?: Map<ModelNode, ModelNode>,
): void {
  const { actual } = given
  counterparts?.set(given.desired, actual).set(actual, given.desired)
  const desired = policy.canonical(given)
  const report: Report = (kind, part) => {
    const difference = { desired, actual, kind, part }
    if (policy.counts(difference)) differences.push(difference)
  }
  for (const { name: setting, value } of desired.settings) {
    if (!hasValue(actual, setting, value)) report(actual.has(setting) ? 'changed' : 'missing', { setting })
  }
  for (const { name: setting } of actual.settings) if (!desired.has(setting)) report('extra', { setting })
  for (const { kind, part } of foreignDifferences(given)) report(kind, part)

  const pairs: Pair[] = []
  const before = differences.length
  for (const name of new Set(
    [...given.desired.childGroups, ...actual.childGroups].map((group) => group.name),
  )) {
    const start = differences.length
    const pairing = pairChildren(given, name, policy)
    for (const pair of pairing.pairs) collect(pair, policy, differences, counterparts)
    for (const child of pairing.desired) report('missing', { child })
    for (const child of pairing.actual) report('extra', { child })
    if (actual.shape?.children.get(name)?.notes.is.has('ordered')) {
      reportOrder(pairing.pairs, (node) => node.all(name), differences.length > start, report)
    }
    for (const pair of pairing.pairs) pairs.push(pair)
  }
  if (actual.shape?.notes.is.has('as-written') && differences.length === before) {
    reportOrder(pairs, childrenInOrder, false, report)
  }
}

/** libvirt prints some values as they were written, although their spelling means nothing. */
function hasValue(node: ModelNode, setting: string, value: string): boolean {
  const own = node.get(setting)
  if (own === value || own === undefined) return own === value
  const kind = kindNamed(settingNotes(node, setting)?.compare ?? 'text')
  return (kind?.canonical(own) ?? own) === (kind?.canonical(value) ?? value)
}

type Report = (kind: Difference['kind'], part: Difference['part']) => void

function pairChildren({ desired, actual }: Pair, name: string, policy: Policy): Pairing {
  const [wanted, present] = [desired.all(name), actual.all(name)]
  const [first, counterpart] = [wanted[0], present[0]]
  if (!first || !counterpart) return { pairs: [], desired: wanted, actual: present }
  if (wanted.length === 1 && !actual.shape?.children.get(name)?.repeats) {
    return { pairs: [{ desired: first, actual: counterpart }], desired: [], actual: present.slice(1) }
  }
  const identified = policy.identify(wanted, present)
  const alike = pairByLikeness(identified.desired, identified.actual, (pair) => {
    const differences = compare(pair, policy)
    return differences.length === 0 ? 0 : policy.distance(pair, differences)
  })
  const places = new Map(wanted.map((node, index) => [node, index]))
  const byPlace = (one: Pair, other: Pair): number =>
    (places.get(one.desired) ?? 0) - (places.get(other.desired) ?? 0)
  return { ...alike, pairs: [...identified.pairs, ...alike.pairs].sort(byPlace) }
}

function reportOrder(
  pairs: readonly Pair[],
  childrenOf: (parent: ModelNode) => readonly ModelNode[],
  hasOtherChanges: boolean,
  report: Report,
): void {
  const parents = pairs[0] && { desired: pairs[0].desired.parent, actual: pairs[0].actual.parent }
  if (!parents?.desired || !parents.actual) return
  const sequences = { desired: childrenOf(parents.desired), actual: childrenOf(parents.actual) }
  // Among equal repeats (`-device` twice), which one was inserted is a guess, and so is their order.
  if (
    hasOtherChanges &&
    new Set(sequences.actual.map((node) => signatureOf(node))).size < sequences.actual.length
  )
    return
  const counterparts = new Map(pairs.map(({ desired, actual }) => [desired, actual]))
  const paired = new Set(counterparts.values())
  const expected = sequences.desired.flatMap((node) => counterparts.get(node) ?? [])
  const found = sequences.actual.filter((node) => paired.has(node))
  if (expected.some((node, index) => node !== found[index])) report('reordered', { sequences })
}
