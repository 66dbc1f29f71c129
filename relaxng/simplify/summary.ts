import type { NamedPattern, Pattern } from '../pattern.ts'

/**
 * What the checks of section 7 need to know about a pattern, up to the next element. Each fact is stored as the
 * pattern that shows it.
 */
export interface Summary {
  /** True if it matches only empty content: without its annotations it would have been simplified away. */
  readonly vacant: boolean
  /** One pattern of each kind found within, the pattern itself included. */
  readonly holds: Partial<Record<Pattern['kind'], Pattern>>
  /** The attributes and elements that the pattern itself can match. */
  readonly named: ReadonlySet<NamedPattern>
  /** A `text` that matches content, and not an attribute's value. */
  readonly text?: Pattern | undefined
  /** Makes the content type simple: a data, value or list. */
  readonly simple?: Pattern | undefined
  /** Makes the content type complex: an element or text. */
  readonly complex?: Pattern | undefined
  /** Why there is no content type: simple content, and what it is joined to. */
  readonly clash?: { within: Pattern; simple: Pattern; other: Pattern } | undefined
  readonly groupedAttribute?: Pattern | undefined
  readonly unrepeatedWildcard?: Pattern | undefined
}

const none: ReadonlySet<NamedPattern> = new Set()

/** The inner summaries that count: a vacant member changes no group or interleave. */
function significant(pattern: Pattern, inner: readonly Summary[]): readonly Summary[] {
  return pattern.kind === 'group' || pattern.kind === 'interleave'
    ? inner.filter(({ vacant }) => !vacant)
    : inner
}

export function summarize(pattern: Pattern, all: readonly Summary[], hasWildcard: boolean): Summary {
  const { kind } = pattern
  const inner = significant(pattern, all)
  const transparent = kind === 'annotated' || 'members' in pattern
  if (all[0] && (transparent || kind === 'oneOrMore') && all.every(({ vacant }) => vacant)) return all[0]
  if (transparent && inner[0] && inner.length === 1) return inner[0]
  const holds: Summary['holds'] = { [kind]: pattern }
  for (const summary of inner) Object.assign(holds, summary.holds)
  const alone = { vacant: kind === 'empty', holds, named: none }
  switch (kind) {
    case 'element':
      return { ...alone, named: new Set([pattern]), complex: pattern }
    case 'attribute': {
      const unrepeatedWildcard = hasWildcard ? pattern : undefined
      return { ...alone, named: new Set([pattern]), clash: inner[0]?.clash, unrepeatedWildcard }
    }
    case 'text':
      return { ...alone, text: pattern, complex: pattern }
    case 'data':
    case 'value':
    case 'list':
      return { ...alone, simple: pattern }
    default:
      return merge(pattern, inner, holds)
  }
}

function merge(pattern: Pattern, inner: readonly Summary[], holds: Summary['holds']): Summary {
  const { kind } = pattern
  const first = <Fact extends keyof Summary>(fact: Fact): Summary[Fact] | undefined =>
    inner.find((summary) => summary[fact])?.[fact]
  const joined = kind === 'group' || kind === 'interleave'
  return {
    vacant: kind === 'empty',
    holds,
    named: union(inner.map(({ named }) => named).filter(({ size }) => size > 0)),
    text: first('text'),
    simple: first('simple'),
    complex: first('complex'),
    clash:
      first('clash') ?? findClash(pattern, joined ? inner : kind === 'oneOrMore' ? [...inner, ...inner] : []),
    groupedAttribute: joined ? holds.attribute : first('groupedAttribute'),
    unrepeatedWildcard: kind === 'oneOrMore' ? undefined : first('unrepeatedWildcard'),
  }
}

function union(sets: readonly ReadonlySet<NamedPattern>[]): ReadonlySet<NamedPattern> {
  if (sets.length < 2) return sets[0] ?? none
  const all = new Set<NamedPattern>()
  for (const set of sets) for (const named of set) all.add(named)
  return all
}

function findClash(within: Pattern, joined: readonly Summary[]): Summary['clash'] {
  const index = joined.findIndex(({ simple }) => simple)
  const simple = joined[index]?.simple
  const rival = joined.find((summary, position) => position !== index && (summary.simple ?? summary.complex))
  const other = rival?.simple ?? rival?.complex
  return simple && other && { within, simple, other }
}
