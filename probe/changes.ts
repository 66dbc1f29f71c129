import {
  documentUse,
  type FeatureUse,
  namesBelow,
  usesBelow,
  usesWithValue,
  valuesOf,
} from '../schemas/features.ts'
import { formatRelease, type Lifetime, type Release } from '../schemas/releases.ts'
import { ANY_ELEMENT } from '../schemas/shape/occurrences.ts'
import type { DocumentType } from '../schemas/types.ts'
import { lifetimeOfUses } from './feature-path.ts'

export interface GrammarChange {
  kind: 'added' | 'removed'
  release: string
  /** As `probe --feature` takes it. */
  path: string
}

/** What libvirt added or dropped after one release and up to another. What came with its parent is left out. */
export function changesBetween(from: Release, to: Release, types: readonly DocumentType[]): GrammarChange[] {
  const changes: (GrammarChange & { number: Release })[] = []
  const note = (path: string, own: Lifetime, outer: Lifetime): void => {
    const add = (kind: GrammarChange['kind'], number: Release): void => {
      if (from < number && number <= to) changes.push({ kind, release: formatRelease(number), path, number })
    }
    if (own.since > outer.since) add('added', own.since)
    if (own.removed < outer.removed) add('removed', own.removed)
  }
  const explore = (uses: readonly FeatureUse[], steps: readonly string[]): void => {
    const outer = lifetimeOfUses(uses)
    for (const value of valuesOf(uses))
      note(`${steps.join('/')}=${value}`, lifetimeOfUses(usesWithValue(uses, value)), outer)
    for (const name of namesBelow(uses)) {
      const below = usesBelow(uses, name).filter(({ trail }) => !trail.at(-1)?.is.has('parser-only'))
      if (below.length === 0 || name === ANY_ELEMENT) continue
      note([...steps, name].join('/'), lifetimeOfUses(below), outer)
      if (!isListedElsewhere(name, steps)) explore(below, [...steps, name])
    }
  }
  for (const type of types) explore([documentUse(type)], [])
  return changes.sort((one, other) => one.number - other.number).map(({ number: _, ...change }) => change)
}

/** A guest inside a snapshot is a domain, and an image's images are like the image itself. */
function isListedElsewhere(name: string, steps: readonly string[]): boolean {
  const isNestedGuest =
    steps.length > 0 && /^domain/.test(steps[0] ?? '') && (name === 'domain' || name === 'inactiveDomain')
  return (
    isNestedGuest ||
    ['backingStore', 'dataStore', 'mirror'].includes(name) ||
    steps.filter((step) => step === name).length > 1
  )
}
