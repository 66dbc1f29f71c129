import { type FeatureUse, namesBelow, usesWithValue, valuesOf } from '../schemas/features.ts'
import { formatRelease } from '../schemas/releases.ts'
import { ANY_ELEMENT } from '../schemas/shape/occurrences.ts'
import { valueShape } from '../schemas/shape/values.ts'
import { valueWords } from '../validate/messages/value-words.ts'
import { lifetimeOfUses } from './feature-path.ts'

const MANUAL = 'https://libvirt.org/'

/** What the grammar says of an element, an attribute or a value. */
export interface Explanation {
  description?: string
  /** What its value can be, in words. */
  expected?: string
  values: { value: string; since: string; description?: string }[]
  default?: string
  since: string
  removed?: string
  manual?: string
  /** The attributes (`@name`) and children that it can hold. */
  content: string[]
}

export function explain(uses: readonly FeatureUse[]): Explanation {
  const { since, removed } = lifetimeOfUses(uses)
  const own = uses.flatMap(({ trail }) => trail.at(-1) ?? [])
  const fallback = own.map((notes) => notes.default || notes.assumed).find(Boolean)
  const description = own.find((notes) => notes.documentation)?.documentation
  const manual = uses[0]?.trail.findLast((notes) => notes.manual)?.manual
  const isFree = uses.some(({ content }) => valueShape(content).free)
  const values = valuesOf(uses).flatMap((value) => {
    const [first] = usesWithValue(uses, value)
    const notes = first?.trail.at(-1)
    if (!first || notes?.is.has('parser-only')) return []
    return [
      {
        value,
        since: formatRelease(first.since),
        ...(notes?.documentation && { description: notes.documentation }),
      },
    ]
  })
  return {
    ...(description && { description }),
    ...(isFree && {
      expected: valueWords(
        uses.map(({ content }) => content),
        false,
      ),
    }),
    values,
    ...(fallback && { default: fallback }),
    since: formatRelease(since),
    ...(Number.isFinite(removed) && { removed: formatRelease(removed) }),
    ...(manual && { manual: MANUAL + manual }),
    content: namesBelow(uses).filter((name) => name !== ANY_ELEMENT),
  }
}
