import { kindNamed } from '../../normalize/values/kinds.ts'
import type { Annotations } from '../../relaxng/pattern.ts'
import { ownAnnotations, traits, UPPER_BOUND, words } from '../../schemas/notes.ts'
import { NEWEST_RELEASE, parseRelease } from '../../schemas/releases.ts'

const knownNames = new Set<string>([...ownAnnotations, 'since', 'removed', 'is', 'when'])
const knownTraits = new Set<string>(traits)

function isKnownRelease(text: string): boolean {
  return (parseRelease(text.replace(UPPER_BOUND, '')) ?? Number.POSITIVE_INFINITY) <= NEWEST_RELEASE
}

/** A misspelt annotation would otherwise be passed over in silence. */
export function annotationMistakes(annotations: Annotations): string[] {
  const { since, removed, is, kind } = annotations
  const unknown = [
    ...Object.keys(annotations).filter((name) => !knownNames.has(name)),
    ...words(is).filter((trait) => !knownTraits.has(trait)),
    ...[since, removed].filter((release) => release !== undefined && !isKnownRelease(release)),
    ...(kind === undefined || kindNamed(kind) ? [] : [kind]),
  ]
  return unknown.map((word) => `unknown '${word}' in ${JSON.stringify(annotations)}`)
}
