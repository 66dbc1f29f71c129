import type { Pattern } from '../../relaxng/pattern.ts'
import { PathFilter, Place } from '../generator/places.ts'

/**
 * The elements, attributes and enumerated values of a grammar, as paths such as /domain/devices/disk/@type=file.
 * An element that contains itself is listed inside itself once, without its content.
 */
export function vocabularyOf(grammar: Pattern): string[] {
  return missingVocabulary(grammar, { kind: 'notAllowed' }, { deep: true })
}

export interface VocabularyOptions {
  readonly filter?: PathFilter | undefined
  /** Also lists what lies below a missing element or attribute. */
  readonly deep?: boolean | undefined
}

/** The paths that `grammar` has and `other` lacks, in alphabetical order. */
export function missingVocabulary(
  grammar: Pattern,
  other: Pattern,
  options: VocabularyOptions = {},
): string[] {
  const { filter = new PathFilter(), deep = false } = options
  const missing: string[] = []
  const visit = (place: Place, counterpart: Place | undefined): void => {
    const isCovered = filter.covers(place.path)
    if (!counterpart && isCovered) missing.push(place.path)
    if ((!counterpart && isCovered && !deep) || repeats(place, counterpart)) return
    const known = enumeratedValues(counterpart)
    for (const value of isCovered ? enumeratedValues(place) : []) {
      if (!known.has(value)) missing.push(`${place.path}=${value}`)
    }
    for (const [step, child] of place.children) {
      if (filter.touches(child.path)) visit(child, counterpart?.children.get(step))
    }
  }
  visit(Place.of(grammar), Place.of(other))
  return missing.sort()
}

function enumeratedValues(place: Place | undefined): Set<string> {
  return new Set(
    [...(place?.values ?? [])].flatMap((pattern) => (pattern.kind === 'value' ? [pattern.value] : [])),
  )
}

/** The two grammars may unroll a recursion differently, so it ends only when both repeat at once. */
function repeats(place: Place, counterpart: Place | undefined): boolean {
  let outerCounterpart = counterpart?.parent
  for (let outer = place.parent; outer; outer = outer.parent) {
    if (place.isLike(outer) && (!outerCounterpart || counterpart?.isLike(outerCounterpart))) return true
    outerCounterpart = outerCounterpart?.parent
  }
  return false
}
