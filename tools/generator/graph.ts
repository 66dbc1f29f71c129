import { containsName, type NameClass, type Pattern } from '../../relaxng/pattern.ts'
import type { Name } from './sample.ts'

const sizes = new WeakMap<Pattern, number>()

function partsOf(pattern: Pattern): readonly Pattern[] {
  if ('members' in pattern) return pattern.members
  return 'content' in pattern ? [pattern.content] : []
}

/** The fewest elements, attributes and values that match a pattern; Infinity when nothing does. */
export function smallestSize(pattern: Pattern): number {
  return sizes.get(pattern) ?? measure(pattern)
}

/** Sizes depend on each other through recursion, so all are lowered together until none changes. */
function measure(start: Pattern): number {
  const reachable = new Set([start])
  for (const pattern of reachable) {
    sizes.set(pattern, Infinity)
    for (const part of partsOf(pattern)) if (!sizes.has(part)) reachable.add(part)
  }
  const innermostFirst = [...reachable].reverse()
  for (let changed = true; changed; ) {
    changed = false
    for (const pattern of innermostFirst) {
      const size = sizeFromParts(pattern)
      changed ||= size < smallestSize(pattern)
      sizes.set(pattern, size)
    }
  }
  return smallestSize(start)
}

function sizeFromParts(pattern: Pattern): number {
  if (pattern.kind === 'notAllowed') return Infinity
  const parts = partsOf(pattern).map(smallestSize)
  if (pattern.kind === 'choice') return parts.reduce((least, size) => Math.min(least, size), Infinity)
  const isNode = 'name' in pattern || ['data', 'value', 'text'].includes(pattern.kind)
  return parts.reduce((sum, size) => sum + size, Number(isNode))
}

/** The parts that something can match. */
export function livePartsOf(pattern: Pattern): Pattern[] {
  return partsOf(pattern).filter((part) => smallestSize(part) < Infinity)
}

/** The names in a class, with a few standing for each wildcard. */
export function exampleNames(names: NameClass): Name[] {
  if (names.kind === 'name') return [names]
  if (names.kind === 'choice') return names.members.flatMap(exampleNames)
  const namespaces = names.kind === 'nsName' ? [names.namespace] : ['', 'urn:example:foreign']
  return namespaces
    .map((namespace) => ({ namespace, localName: 'anything' }))
    .filter(({ namespace, localName }) => containsName(names, namespace, localName))
}
