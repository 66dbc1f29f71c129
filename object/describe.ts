import { formatRelease, OLDEST_RELEASE, type Release } from '../schemas/releases.ts'
import type { ElementSlot } from '../schemas/shape.ts'
import type { Catalog, Entry } from './catalog.ts'
import type { Property } from './mapping.ts'

export const XML_DESCRIPTION = 'The content, as XML text.'
export const SEQUENCE_DESCRIPTION = 'The children whose order counts, each as an object with one property.'

/** The first release that has each type anywhere. A property is never older than the object that holds it. */
export function firstReleases(catalog: Catalog, roots: Iterable<ElementSlot>): Map<Entry, Release> {
  const releases = new Map<Entry, Release>()
  const pending = [...roots].map((slot): [Entry, Release] => [catalog.entryOf(slot), slot.notes.since])
  for (const [entry, release] of pending) {
    if (release >= (releases.get(entry) ?? Number.POSITIVE_INFINITY)) continue
    releases.set(entry, release)
    for (const { variant } of entry.branches) {
      for (const { slot, notes } of variant.children.values())
        pending.push([catalog.entryOf(slot), Math.max(release, notes.since)])
    }
  }
  return releases
}

/** What an editor shows for a property: its meaning and its releases. */
export function describeProperty(property: Property, holderSince: Release): string {
  const { documentation, removed } = property.notes
  const since = Math.max(holderSince, property.notes.since)
  const listed = property.kind === 'element' ? [] : [...property.values.listed]
  const newer = listed.flatMap(([value, notes]) =>
    notes.since > since ? `'${value}' since ${formatRelease(notes.since)}` : [],
  )
  const releases = [
    `Since libvirt ${formatRelease(since)}${since === OLDEST_RELEASE ? ' or earlier' : ''}`,
    ...newer,
    ...(Number.isFinite(removed) ? [`removed in ${formatRelease(removed)}`] : []),
  ]
  const meaning = property.kind === 'text' ? "The element's text." : documentation
  return `${meaning ? `${meaning} ` : ''}${releases.join('; ')}.`
}
