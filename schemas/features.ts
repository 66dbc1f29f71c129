import type { Pattern } from '../relaxng/pattern.ts'
import { fullGrammar } from './load.ts'
import { NO_NOTES, type Notes } from './notes.ts'
import type { Lifetime } from './releases.ts'
import { type Occurrence, occurrencesIn } from './shape/occurrences.ts'
import { valueShape } from './shape/values.ts'
import type { DocumentType } from './types.ts'

/** One context in which the grammar allows an element, an attribute or a value. */
export interface FeatureUse extends Lifetime {
  /** From the root down to the feature itself. */
  readonly trail: readonly Notes[]
  /** What the element or attribute holds in this context. */
  readonly content: Pattern
}

const occurrencesByContent = new WeakMap<Pattern, Map<string, Occurrence>>()

function occurrencesOf({ content }: FeatureUse): Map<string, Occurrence> {
  const found = occurrencesByContent.get(content) ?? occurrencesIn(content)
  occurrencesByContent.set(content, found)
  return found
}

function deeper(use: FeatureUse, notes: Notes, content: Pattern): FeatureUse {
  const since = Math.max(use.since, notes.since)
  return { since, removed: Math.min(use.removed, notes.removed), trail: [...use.trail, notes], content }
}

/** Sorts what libvirt's schema has before what only its parser accepts, and then the oldest first. */
function byStanding(first: FeatureUse, second: FeatureUse): number {
  const isLenient = ({ trail }: FeatureUse): number => Number(trail.some(({ is }) => is.has('parser-only')))
  return isLenient(first) - isLenient(second) || first.since - second.since
}

/** The document itself, whose children are the possible roots. */
export function documentUse(type: DocumentType): FeatureUse {
  return { since: NO_NOTES.since, removed: NO_NOTES.removed, trail: [], content: fullGrammar(type) }
}

/** The attributes (`@name`) and children that these contexts allow. */
export function namesBelow(uses: readonly FeatureUse[]): string[] {
  return [...new Set(uses.flatMap((use) => [...occurrencesOf(use).keys()]))]
}

export function usesBelow(uses: readonly FeatureUse[], name: string): FeatureUse[] {
  const below = uses.flatMap((use) =>
    (occurrencesOf(use).get(name)?.declarations ?? []).map(({ notes, content }) =>
      deeper(use, notes, content),
    ),
  )
  // Contexts multiply with depth; of those that lead to one content, only the first matters.
  const seen = new Set<Pattern>()
  return below.sort(byStanding).filter(({ content }) => !seen.has(content) && seen.add(content))
}

/** The enumerated values that these contexts allow. */
export function valuesOf(uses: readonly FeatureUse[]): string[] {
  return [...new Set(uses.flatMap(({ content }) => [...valueShape(content).listed.keys()]))]
}

export function usesWithValue(uses: readonly FeatureUse[], value: string): FeatureUse[] {
  const listed = uses.flatMap((use) => {
    const notes = valueShape(use.content).listed.get(value)
    return notes ? [deeper(use, notes, use.content)] : []
  })
  return listed.length > 0 ? listed.sort(byStanding) : uses.filter(({ content }) => valueShape(content).free)
}

/** Where a path such as `domain/devices/disk/driver/@io=io_uring` is allowed, oldest first. */
export function usesOf(type: DocumentType, path: string): FeatureUse[] {
  const [, names = '', value] = /^\/?([^=]*)(?:=(.*))?$/s.exec(path) ?? []
  const named = names.split('/').reduce(usesBelow, [documentUse(type)])
  return value === undefined ? named : usesWithValue(named, value)
}
