import {
  documentUse,
  type FeatureUse,
  namesBelow,
  usesBelow,
  usesWithValue,
  valuesOf,
} from '../schemas/features.ts'
import { existsIn, formatRelease, type Lifetime, OLDEST_RELEASE, resolveTarget } from '../schemas/releases.ts'
import { type DocumentType, documentTypes, rootNamesOf } from '../schemas/types.ts'
import { list, quote } from '../validate/messages/words.ts'
import { likelyMeant } from '../validate/spelling.ts'
import { VirXmlError } from '../xml/diagnostic.ts'
import type { Feature, ProbeOptions } from './probe.ts'
import { searchByName } from './search.ts'

const MOST_SUGGESTED = 5

export interface FeatureAtPath {
  readonly type: DocumentType
  /** Oldest first. */
  readonly uses: readonly FeatureUse[]
}

function unknown(path: string, what: string, written: string, known: readonly string[]): VirXmlError {
  const [meant] = likelyMeant(written, known)
  const advice = meant
    ? `did you mean ${quote(meant)}?`
    : `there ${known.length === 1 ? 'is' : 'are'} ${list(known.map(quote), 'and') || 'none'}`
  return new VirXmlError(
    'invalid-option',
    `no libvirt release has ${quote(path)}: ${quote(written)} is not ${what}; ${advice}`,
  )
}

function stepsOf(path: string): { steps: string[]; value: string | undefined } {
  const [, names = '', value] = /^\/?([^=]*)(?:=(.*))?$/s.exec(path.replace(/\[\d+\]/g, '')) ?? []
  return { steps: names.split('/'), value }
}

function rootNames(type: DocumentType | undefined): readonly string[] {
  return (type ? [type] : documentTypes).flatMap(rootNamesOf)
}

/**
 * The full paths that a user may mean: the path itself if it starts at a root, or else every place whose path
 * ends so. Throws a VirXmlError if there is none.
 */
export function placesOf(path: string, type?: DocumentType): string[] {
  const [first = ''] = stepsOf(path).steps
  if (rootNames(type).includes(first)) return [path]
  const { paths, names } = searchByName(path.replace(/^\/+/, ''), type)
  if (paths.length > 0) return paths
  const misspelt = stepsOf(path)
    .steps.map((step) => step.replace('@', ''))
    .find((step) => !names.has(step))
  const [meant] = likelyMeant(misspelt ?? '', names)
  const advice = meant
    ? `did you mean ${quote(meant)}?`
    : 'give one name, or a path such as domain/devices/disk/@type'
  const scope = type ? `in a document of type ${quote(type)}` : 'that virxml knows'
  throw new VirXmlError(
    'invalid-option',
    `no element, attribute or value ${scope} matches ${quote(path)}; ${advice}`,
  )
}

/** Looks up a path such as `domain/devices/disk/driver/@io=io_uring`. Throws a VirXmlError if there is none. */
export function featureAt(path: string, wanted?: DocumentType): FeatureAtPath {
  const { steps, value } = stepsOf(path)
  const [root = ''] = steps
  if (!rootNames(wanted).includes(root)) {
    const places = list(placesOf(path, wanted).slice(0, MOST_SUGGESTED))
    throw new VirXmlError(
      'invalid-option',
      `${quote(path)} does not start at a root element; give a full path, such as ${places}`,
    )
  }
  const type = wanted ?? documentTypes.find((one) => rootNamesOf(one).includes(root)) ?? 'domain'
  let uses = [documentUse(type)]
  for (const step of steps) {
    const known = namesBelow(uses)
    uses = usesBelow(uses, step)
    if (uses.length === 0) throw unknown(path, 'known there', step, known)
  }
  const withValue = value === undefined ? uses : usesWithValue(uses, value.replace(/^(['"])(.*)\1$/s, '$2'))
  if (withValue.length === 0) throw unknown(path, 'one of its values', value ?? '', valuesOf(uses))
  return { type, uses: withValue }
}

export function lifetimeOfUses(uses: readonly FeatureUse[]): Lifetime {
  return { since: uses[0]?.since ?? OLDEST_RELEASE, removed: Math.max(...uses.map(({ removed }) => removed)) }
}

/** The answer of `probe` for one feature, without a document. */
export function probeFeature(
  path: string,
  { type, libvirt }: ProbeOptions = {},
): Pick<Feature, 'path' | 'since' | 'removed' | 'supported'> {
  const lifetime = lifetimeOfUses(featureAt(path, type).uses)
  return {
    path,
    since: formatRelease(lifetime.since),
    ...(Number.isFinite(lifetime.removed) && { removed: formatRelease(lifetime.removed) }),
    supported: existsIn(lifetime, resolveTarget(libvirt).release),
  }
}
