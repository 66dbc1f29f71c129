import type { Annotations } from '../relaxng/pattern.ts'
import { formatRelease, type Lifetime, OLDEST_RELEASE, type Release, releaseNamed } from './releases.ts'

/** The words of `v:is`. docs/grammar.md explains them and the other annotations. */
export const traits = [
  'parser-only',
  'read-earlier',
  'ignored',
  'required',
  'unchecked',
  'secret',
  'live',
  'chosen',
  'resolved',
  'ordered',
  'merged',
  'once',
  'as-written',
  'keep-empty',
  'open-close',
  'virtio-only',
  'not-for-vhost-user',
  'names-something',
  'prose',
] as const

export type Trait = (typeof traits)[number]

/** Annotations that apply to one element, attribute or value. A group does not pass them on to its members. */
export const ownAnnotations = [
  'documentation',
  'manual',
  'order',
  'sort',
  'key',
  'default',
  'omit',
  'assumed',
  'means',
  'kind',
  'compare',
  'range',
] as const

type OwnName = (typeof ownAnnotations)[number]

type OwnAnnotations = { readonly [Name in OwnName]?: string | undefined }

/** What the grammar's annotations say of an element, attribute or value. */
export interface Notes extends Lifetime, OwnAnnotations {
  readonly is: ReadonlySet<Trait>
  /** Conditions, all of which must hold for libvirt to keep it. */
  readonly when: readonly string[]
}

type HandedDown = Omit<Notes, OwnName>

export const NO_NOTES: Notes = notesFrom(
  { since: OLDEST_RELEASE, removed: Number.POSITIVE_INFINITY, is: new Set(), when: [] },
  {},
  {},
)

/** Builds every `Notes` with the same fields. Where both sources have an annotation, the preferred one wins. */
function notesFrom(
  { since, removed, is, when }: HandedDown,
  preferred: OwnAnnotations,
  fallback: OwnAnnotations,
): Notes {
  // Written out, since a loop over the names would take a fiftieth of a short run.
  return {
    since,
    removed,
    is,
    when,
    documentation: preferred.documentation ?? fallback.documentation,
    manual: preferred.manual ?? fallback.manual,
    order: preferred.order ?? fallback.order,
    sort: preferred.sort ?? fallback.sort,
    key: preferred.key ?? fallback.key,
    default: preferred.default ?? fallback.default,
    omit: preferred.omit ?? fallback.omit,
    assumed: preferred.assumed ?? fallback.assumed,
    means: preferred.means ?? fallback.means,
    kind: preferred.kind ?? fallback.kind,
    compare: preferred.compare ?? fallback.compare,
    range: preferred.range ?? fallback.range,
  } satisfies Record<keyof Notes, unknown>
}

export function words(list: string | undefined): string[] {
  return list?.match(/\S+/g) ?? []
}

export function traitsOf(annotations: Annotations): Trait[] {
  if (annotations.is === undefined) return []
  const given = words(annotations.is)
  return traits.filter((trait) => given.includes(trait))
}

/** Marks a release as an upper bound: `by 8.1.0` means in 8.1.0 or earlier. */
export const UPPER_BOUND = 'by '

function releaseIn(annotation: string | undefined): Release | undefined {
  return annotation === undefined ? undefined : releaseNamed(annotation.replace(UPPER_BOUND, ''))
}

export function lifetimeOf({ since, removed }: Annotations): Lifetime {
  return { since: releaseIn(since) ?? NO_NOTES.since, removed: releaseIn(removed) ?? NO_NOTES.removed }
}

/** Adds the annotations met on the way in; those further out, on a reference, win. */
export function addNotes(outer: Notes, annotations: Annotations): Notes {
  const { since, removed } = lifetimeOf(annotations)
  const handedDown = {
    since: Math.max(outer.since, since),
    removed: Math.min(outer.removed, removed),
    is: annotations.is ? new Set([...outer.is, ...traitsOf(annotations)]) : outer.is,
    when: annotations.when ? [...outer.when, annotations.when] : outer.when,
  }
  return notesFrom(handedDown, outer, annotations)
}

/** What a group hands down to its members. */
export function inheritedNotes(notes: Notes): Notes {
  return notes === NO_NOTES ? notes : notesFrom(notes, {}, {})
}

/** Traits that restrict something. When alternatives are merged, these stay only if every alternative has them. */
const withholding = new Set<Trait>(['parser-only', 'ignored', 'required', 'live'])

/** The notes of something that two alternatives both allow. */
export function eitherNotes(first: Notes, second: Notes): Notes {
  if (first === second) return first
  const is = [...first.is, ...second.is].filter(
    (trait) => !withholding.has(trait) || (first.is.has(trait) && second.is.has(trait)),
  )
  // A `parser-only` alternative says nothing about when the setting entered the schema.
  const lenient = first.is.has('parser-only') === second.is.has('parser-only')
  const deciding = lenient ? [first, second] : [first.is.has('parser-only') ? second : first]
  const handedDown = {
    since: Math.min(...deciding.map((notes) => notes.since)),
    removed: Math.max(first.removed, second.removed),
    is: new Set(is),
    when: first.when.filter((condition) => second.when.includes(condition)),
  }
  return notesFrom(handedDown, first, second)
}

/** Turns notes back into the annotations that say in which releases something exists, and for which reader. */
export function availabilityAnnotations({ since, removed, is }: Notes): Annotations {
  return {
    since: formatRelease(since),
    ...(Number.isFinite(removed) && { removed: formatRelease(removed) }),
    ...(is.has('parser-only') && { is: 'parser-only' }),
  }
}
