import type { Combination, Pattern } from '../pattern.ts'
import { fail, type Place } from '../syntax/source.ts'

/**
 * The deepest nesting of patterns within one element. Passes over a schema recurse that far, so it bounds their
 * stack.
 */
export const maxDepth = 500

export function failTooDeep(at: Place): never {
  return fail(at, `patterns and references are nested more than ${maxDepth} deep within one element`)
}

/** The patterns directly inside one, short of an element's content. */
export function innerPatterns(pattern: Pattern): readonly Pattern[] {
  if ('members' in pattern) return pattern.members
  if (pattern.kind === 'data') return pattern.except ? [pattern.except] : []
  return 'content' in pattern && pattern.kind !== 'element' ? [pattern.content] : []
}

/** Makes patterns without needless `notAllowed` and `empty` (4.20, 4.21), and knows where each was written. */
export class PatternBuilder {
  private readonly made = new Map<Pattern, { at: Place; depth: number }>()

  placeOf(pattern: Pattern): Place | undefined {
    return this.made.get(pattern)?.at
  }

  add<Made extends Pattern>(pattern: Made, at: Place): Made {
    let depth = 1
    for (const inner of innerPatterns(pattern))
      depth = Math.max(depth, (this.made.get(inner)?.depth ?? 0) + 1)
    if (depth > maxDepth) failTooDeep(at)
    this.made.set(pattern, { at, depth })
    return pattern
  }

  /** For a pattern that is impossible when its content is. */
  wrap(pattern: Extract<Pattern, { content: Pattern }>, at: Place): Pattern {
    const { kind } = pattern.content
    const needless = kind === 'notAllowed' || (kind === 'empty' && pattern.kind === 'oneOrMore')
    return needless ? pattern.content : this.add(pattern, at)
  }

  combine(kind: Combination['kind'], written: readonly Pattern[], at: Place): Pattern {
    const members = kind === 'choice' ? alternatives(written) : parts(written)
    if (members.length > 1) return this.add({ kind, members }, at)
    return members[0] ?? this.add({ kind: kind === 'choice' ? 'notAllowed' : 'empty' }, at)
  }
}

function alternatives(written: readonly Pattern[]): Pattern[] {
  const firstEmpty = written.findIndex(({ kind }) => kind === 'empty')
  return written.filter(
    ({ kind }, index) => kind !== 'notAllowed' && (kind !== 'empty' || index === firstEmpty),
  )
}

function parts(written: readonly Pattern[]): Pattern[] {
  const impossible = written.find(({ kind }) => kind === 'notAllowed')
  return impossible ? [impossible] : written.filter(({ kind }) => kind !== 'empty')
}
