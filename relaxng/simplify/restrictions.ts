import type { NamedPattern, Pattern } from '../pattern.ts'
import { describePlace, fail, Problems } from '../syntax/source.ts'
import { innerPatterns } from './builder.ts'
import { describeNames, mentioned, nameAlternatives, overlaps } from './name-classes.ts'
import type { Simplified } from './simplify.ts'
import { type Summary, summarize } from './summary.ts'

type Kind = Pattern['kind']

/** Section 7.1: what may not stand within what. */
const prohibited: Partial<Record<Kind | 'start', readonly Kind[]>> = {
  attribute: ['attribute', 'element'],
  list: ['list', 'element', 'attribute', 'text', 'interleave'],
  data: ['attribute', 'element', 'text', 'list', 'group', 'interleave', 'oneOrMore', 'empty'],
  start: ['attribute', 'data', 'value', 'text', 'list', 'group', 'interleave', 'oneOrMore', 'empty'],
}

/** Bounds the work where many patterns share a wide choice. libvirt's domain schema needs a small part of it. */
const maxComparisons = 2_000_000

/** Section 7 of the specification. Each shared pattern is looked at once. */
export function checkRestrictions(schema: Simplified): void {
  new Restrictions(schema).check()
}

function describe(pattern: Pattern): string {
  if ('name' in pattern) return `${pattern.kind} '${describeNames(pattern.name)}'`
  if (pattern.kind === 'value') return `value '${pattern.value}'`
  return pattern.kind === 'data' ? `datatype '${pattern.type}'` : `'${pattern.kind}'`
}

function hasWildcard(pattern: Pattern): boolean {
  return 'name' in pattern && nameAlternatives(pattern.name).some(({ kind }) => kind !== 'name')
}

class Restrictions {
  private readonly schema: Simplified
  private readonly problems = new Problems()
  private readonly summaries = new Map<Pattern, Summary>()
  private readonly elements: NamedPattern[] = []
  /** Says in messages which element is being checked. */
  private context = ''
  private comparisons = 0

  constructor(schema: Simplified) {
    this.schema = schema
  }

  check(): void {
    const { start } = this.schema
    this.checkNesting(start, 'start', this.summary(start))
    for (const element of this.elements) {
      this.context = `in ${describe(element)}, `
      this.checkContent(this.summary(element.content))
    }
    this.problems.throwIfAny()
  }

  private summary(pattern: Pattern): Summary {
    const known = this.summaries.get(pattern)
    if (known) return known
    const inner = innerPatterns(pattern).map((member) => this.summary(member))
    this.checkPattern(pattern, inner)
    const summary = summarize(pattern, inner, hasWildcard(pattern))
    if (inner.length > 1) this.spend(pattern, summary.named.size)
    this.summaries.set(pattern, summary)
    return summary
  }

  private checkPattern(pattern: Pattern, inner: readonly Summary[]): void {
    const { kind } = pattern
    const [content] = inner
    if (kind === 'element') this.elements.push(pattern)
    if (content) this.checkNesting(pattern, kind, content)
    if (kind === 'oneOrMore' && content?.groupedAttribute)
      this.report(
        pattern,
        `a group or interleave that holds ${this.cite(content.groupedAttribute)} cannot repeat`,
      )
    if (kind === 'group' || kind === 'interleave') this.checkOverlap(pattern, 'attribute', inner)
    if (kind !== 'interleave') return
    this.checkOverlap(pattern, 'element', inner)
    const [text, again] = inner.flatMap((summary) => summary.text ?? [])
    if (text && again)
      this.report(
        pattern,
        `two sides of an interleave allow text: ${this.cite(text)} and ${this.cite(again)}`,
      )
  }

  private checkNesting(outer: Pattern, role: Kind | 'start', { holds }: Summary): void {
    const found = prohibited[role]?.map((kind) => holds[kind]).find((inner) => inner)
    if (!found) return
    const container = role === 'data' ? `the exception of ${describe(outer)}` : describe(outer)
    if (role === 'start')
      this.report(found, `start must be a choice of elements, but holds ${describe(found)}`)
    else this.report(outer, `${container} cannot hold ${this.cite(found)}`)
  }

  private checkContent({ clash, unrepeatedWildcard }: Summary): void {
    if (unrepeatedWildcard)
      this.report(
        unrepeatedWildcard,
        `${describe(unrepeatedWildcard)} has a wildcard, so it must repeat (* or +)`,
      )
    if (!clash) return
    const { within, simple, other } = clash
    const fault = within.kind === 'oneOrMore' ? 'repeat outside a list' : `be joined to ${this.cite(other)}`
    this.report(within, `${this.cite(simple)} matches the whole content, so it cannot ${fault}`)
  }

  /** Sections 7.3 and 7.4: no name may be matched by two members. */
  private checkOverlap(within: Pattern, kind: NamedPattern['kind'], members: readonly Summary[]): void {
    const earlier = new NameIndex()
    for (const { named } of members) {
      const candidates = [...named].filter((pattern) => pattern.kind === kind)
      for (const candidate of candidates) {
        const rival = earlier.suspects(candidate).find(({ name }) => {
          this.spend(within, (mentioned(name).length + mentioned(candidate.name).length) ** 2)
          return overlaps(name, candidate.name)
        })
        if (!rival) continue
        const fault = kind === 'attribute' ? 'duplicate attribute' : 'two sides of an interleave overlap'
        this.report(within, `${fault}: ${this.cite(rival)} and ${this.cite(candidate)}`)
      }
      for (const candidate of candidates) earlier.add(candidate)
    }
  }

  private spend(pattern: Pattern, comparisons: number): void {
    this.comparisons += comparisons
    if (this.comparisons > maxComparisons)
      fail(
        this.schema.placeOf(pattern),
        `checking the schema takes more than ${maxComparisons} comparisons of names`,
      )
  }

  private cite(pattern: Pattern): string {
    return `${describe(pattern)} (${describePlace(this.schema.placeOf(pattern))})`
  }

  private report(pattern: Pattern, message: string): void {
    this.problems.add(this.schema.placeOf(pattern), this.context + message)
  }
}

/** Finds the patterns whose names may overlap another's, by lookup unless a wildcard is involved. */
class NameIndex {
  private readonly byName = new Map<string, NamedPattern>()
  private readonly wildcards: NamedPattern[] = []

  add(pattern: NamedPattern): void {
    if (hasWildcard(pattern)) this.wildcards.push(pattern)
    else for (const name of nameAlternatives(pattern.name)) this.byName.set(describeNames(name), pattern)
  }

  suspects(pattern: NamedPattern): NamedPattern[] {
    const named = hasWildcard(pattern)
      ? this.byName.values()
      : nameAlternatives(pattern.name).flatMap((name) => this.byName.get(describeNames(name)) ?? [])
    return [...named, ...this.wildcards]
  }
}
