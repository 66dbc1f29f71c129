import type { Pattern } from '../pattern.ts'
import { innerPatterns } from '../simplify/builder.ts'
import { nameAlternatives } from '../simplify/name-classes.ts'

/** Chooses which patterns of a schema become definitions, and names them. */
export class Defines {
  /** In order of first reference; it grows while the definitions are written. */
  readonly names = new Map<Pattern, string>()
  private readonly uses = new Map<Pattern, number>()
  private readonly taken = new Set<string>()
  private readonly lastSuffix = new Map<string, number>()

  constructor(start: Pattern) {
    this.uses.set(start, 1)
    for (const pattern of this.uses.keys()) {
      for (const inner of pattern.kind === 'element' ? [pattern.content] : innerPatterns(pattern))
        this.uses.set(inner, (this.uses.get(inner) ?? 0) + 1)
    }
  }

  isShared(pattern: Pattern): boolean {
    const brief = pattern.kind === 'data' ? pattern.params.length === 0 : true
    const trivial = brief && pattern.kind !== 'element' && innerPatterns(pattern).length === 0
    return !trivial && (this.uses.get(pattern) ?? 0) > 1
  }

  /** Looks through annotations as far as they belong to this use alone, and collects their documentation. */
  unwrap(pattern: Pattern): { core: Pattern; documentation: string[]; isReference: boolean } {
    const documentation: string[] = []
    let core = pattern
    while (core.kind === 'annotated') {
      if (core.annotations.documentation) documentation.push(core.annotations.documentation)
      core = core.content
      if (this.isShared(core)) return { core, documentation, isReference: true }
    }
    return { core, documentation, isReference: false }
  }

  nameOf(pattern: Pattern): string {
    const known = this.names.get(pattern)
    if (known) return known
    const stem = suggestName(pattern)
    let name = stem
    let suffix = this.lastSuffix.get(stem) ?? 1
    while (this.taken.has(name)) name = `${stem}.${++suffix}`
    this.lastSuffix.set(stem, suffix)
    this.taken.add(name)
    this.names.set(pattern, name)
    return name
  }
}

/** Named after the first thing it matches, and after how that is joined to the rest. */
function suggestName(pattern: Pattern): string {
  let joiner = ''
  for (let first: Pattern | undefined = pattern; first; first = innerPatterns(first)[0]) {
    if (first.kind !== 'annotated' && !('name' in first) && !('type' in first)) joiner ||= `-${first.kind}`
    if ('type' in first)
      return (
        (first.kind === 'value' && /^[a-z][\w-]*$/i.test(first.value) ? first.value : first.type) + joiner
      )
    if (!('name' in first)) continue
    const [name] = nameAlternatives(first.name)
    const stem = name?.kind === 'name' ? name.localName : 'any'
    return (first.kind === 'attribute' ? `${stem}-attribute` : stem) + joiner
  }
  return `content${joiner}`
}
