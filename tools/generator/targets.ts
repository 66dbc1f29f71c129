import type { NamedPattern, Pattern } from '../../relaxng/pattern.ts'
import { exampleNames, livePartsOf, smallestSize } from './graph.ts'
import { PathFilter, stepOf } from './places.ts'
import type { Name } from './sample.ts'

/** One pattern, as reached by one way through the grammar. */
export interface Target {
  readonly pattern: Pattern
  /** The pattern that it is a part of. */
  readonly previous: Target | undefined
  /** The path of the nearest element or attribute, this one included. */
  readonly path: string
  /** The name taken, for an element or attribute. */
  readonly name?: Name | undefined
}

/**
 * Every element, attribute, value and end of a choice branch, once for each path at which it can stand: two
 * grammars may share a definition between different places. Recursion is followed until it repeats.
 */
export function* targetsOf(grammar: Pattern, filter: PathFilter = new PathFilter()): Generator<Target> {
  const enteredAt = new Map<Pattern, Set<string>>()
  const queue: Target[] = smallestSize(grammar) < Infinity ? reach(grammar, undefined) : []
  for (const target of queue) {
    const { pattern, path } = target
    if (target.name && !filter.touches(path)) continue
    const parts = livePartsOf(pattern)
    if ((target.name || parts.length === 0) && filter.covers(path)) yield target
    if (pattern.kind === 'element') {
      const paths = enteredAt.get(pattern) ?? new Set()
      if (paths.has(path) || (paths.size > 0 && repeats(target, pattern))) continue
      enteredAt.set(pattern, paths.add(path))
    }
    for (const part of parts) for (const next of reach(part, target)) queue.push(next)
  }
}

function reach(pattern: Pattern, previous: Target | undefined): Target[] {
  const path = previous?.path ?? ''
  if (!('name' in pattern)) return [{ pattern, previous, path, name: undefined }]
  return exampleNames(pattern.name).map((name) => ({
    pattern,
    previous,
    path: `${path}/${stepOf(pattern.kind, name)}`,
    name,
  }))
}

/** Counting names as well cuts recursion that runs through several patterns of one name. */
function repeats(target: Target, element: NamedPattern): boolean {
  let namesakes = 0
  for (let outer = target.previous; outer; outer = outer.previous) {
    if (outer.pattern === element) return true
    if (outer.name?.localName === target.name?.localName) namesakes++
  }
  return namesakes >= 2
}
