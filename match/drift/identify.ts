import { groupBy } from '../../normalize/group.ts'
import type { ModelNode } from '../../normalize/model.ts'
import type { Trait } from '../../schemas/notes.ts'
import type { Difference, Pair } from '../difference.ts'
import { isWritten, keysOf, keyValue, signatureOf } from '../identity.ts'
import { MOST_COMPARED, type Pairing } from '../pairing.ts'
import { pairAt } from '../typed.ts'

type Identity = (node: ModelNode) => string | undefined

const LEFT_TO_LIBVIRT: readonly Trait[] = ['chosen', 'resolved']

/** An address that we only predict says nothing about which device is meant. */
function writtenKey(node: ModelNode, key: readonly string[]): string | undefined {
  const isPredicted = key.some((path) => path.startsWith('address/') && !isWritten(node, path))
  return isPredicted ? undefined : keyValue(node, key)
}

function pairBy(identity: Identity, { pairs, desired, actual }: Pairing, takesTwins: boolean): Pairing {
  const offered = groupBy(actual, identity)
  const found: Pair[] = []
  for (const [value, wanted] of groupBy(desired, identity)) {
    const present = offered.get(value) ?? []
    if (!takesTwins && wanted.length + present.length > 2) continue
    wanted.forEach((node, index) => {
      if (present[index]) found.push({ desired: node, actual: present[index] })
    })
  }
  const paired = new Set(found.flatMap((pair) => [pair.desired, pair.actual]))
  const isLeft = (node: ModelNode): boolean => !paired.has(node)
  return { pairs: [...pairs, ...found], desired: desired.filter(isLeft), actual: actual.filter(isLeft) }
}

/** Pairs equal repeats first, then those with the same key, then those that differ only in what libvirt chose. */
export function identify(desired: readonly ModelNode[], actual: readonly ModelNode[]): Pairing {
  let pairing: Pairing = { pairs: [], desired, actual }
  if (desired.length > 1 || actual.length > 1) pairing = pairBy((node) => signatureOf(node), pairing, true)
  for (const key of desired[0] ? keysOf(desired[0]) : []) {
    pairing = pairBy((node) => writtenKey(node, key), pairing, false)
  }
  if (pairing.desired.length <= MOST_COMPARED) return pairing
  return pairBy((node) => signatureOf(node, LEFT_TO_LIBVIRT), pairing, true)
}

/** Two repeats with different identities are still one thing if nothing else differs: a disk moved to vdc. */
function isOneThing({ desired, actual }: Pair, differences: readonly Difference[]): boolean {
  // A CPU feature is identified by its name alone.
  const feature = pairAt({ desired, actual }, 'domain/cpu/feature')
  if (feature && feature.desired.get('name') !== feature.actual.get('name')) return false
  const identities = keysOf(desired)
    .map((key) => [writtenKey(desired, key), keyValue(actual, key)])
    .find((values) => !values.includes(undefined))
  return differences.length === 1 || identities?.[0] === identities?.[1]
}

/**
 * The cost of a different source. It outweighs all other differences, since a NIC on the same network is most likely
 * the same NIC.
 */
const OTHER_SOURCE = 1000

export function distance(pair: Pair, differences: readonly Difference[]): number {
  if (!isOneThing(pair, differences)) return Number.POSITIVE_INFINITY
  const hasOtherSource = differences.some(({ actual }) => actual.name === 'source')
  return differences.length + (hasOtherSource ? OTHER_SOURCE : 0)
}
