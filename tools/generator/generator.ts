import type { Combination, NamedPattern, Pattern } from '../../relaxng/pattern.ts'
import { exampleNames, livePartsOf, smallestSize } from './graph.ts'
import { Place } from './places.ts'
import type { Random } from './random.ts'
import { isSample, type Name, type Sample, type SampleAttribute, sameName } from './sample.ts'
import type { Target } from './targets.ts'
import { exampleValues } from './values.ts'

export interface Generated {
  readonly root: Sample
  /** The elements from the root down to the target. */
  readonly spine: readonly Sample[]
}

export interface Style {
  /** From 0, only what is required, to 1, nearly all that is optional. It fades with distance from the target. */
  readonly richness?: number | undefined
  /** The text for a target that is a value, data or text pattern. */
  readonly value?: string | undefined
}

interface Content {
  readonly attributes: SampleAttribute[]
  readonly children: (Sample | string)[]
}

/** What is left of richness at each step away from the target's element. */
const FADING = 0.3
const OFF_ROUTE = -1

/** A document that matches the grammar by way of the target. */
export function generateFor(target: Target, random: Random, style: Style = {}): Generated {
  const route: Target[] = []
  for (let step: Target | undefined = target; step; step = step.previous) route.push(step)
  return new Builder(route.reverse(), random, style).build()
}

/** A document that matches the grammar, with no aim. */
export function generate(grammar: Pattern, random: Random, richness: number): Sample {
  const pattern = random.pick(Place.of(grammar).childElements) ?? grammar
  const start = { pattern, previous: undefined, path: '' }
  return new Builder([start], random, { richness }).build().root
}

class Builder {
  private readonly route: readonly Target[]
  private readonly random: Random
  private readonly style: Style
  private readonly spine: Sample[] = []
  private elementsAhead: number

  constructor(route: readonly Target[], random: Random, style: Style) {
    this.route = route
    this.random = random
    this.style = style
    this.elementsAhead = route.filter(({ pattern }) => pattern.kind === 'element').length
  }

  build(): Generated {
    const content: Content = { attributes: [], children: [] }
    const start = this.route[0]?.pattern
    if (start && smallestSize(start) < Infinity) this.add(start, 0, this.style.richness ?? 0, content)
    const root = content.children.find(isSample)
    if (!root) throw new Error('no document matches the grammar')
    return { root, spine: this.spine.reverse() }
  }

  /** `step` is the pattern's index in the route. */
  private add(pattern: Pattern, step: number, richness: number, into: Content): void {
    if (step === OFF_ROUTE && richness === 0 && smallestSize(pattern) === 0) return
    const ahead = step === OFF_ROUTE ? undefined : this.route[step + 1]?.pattern
    const next = ahead ? step + 1 : OFF_ROUTE
    switch (pattern.kind) {
      case 'choice':
        this.add(ahead ?? this.choose(pattern, richness), next, richness, into)
        break
      case 'group':
      case 'interleave':
        this.addMembers(pattern, next, richness, into)
        break
      case 'oneOrMore':
        this.add(pattern.content, next, richness, into)
        while (this.random.chance(richness * 0.6)) this.add(pattern.content, OFF_ROUTE, richness, into)
        break
      case 'annotated':
        this.add(pattern.content, next, richness, into)
        break
      case 'list':
        into.children.push(this.contentOf(pattern.content, next, richness).children.join(' '))
        break
      case 'element':
        into.children.push(this.element(pattern, step, next, richness))
        break
      case 'attribute': {
        const { namespace, localName } = this.nameFor(pattern, step)
        const value = this.contentOf(pattern.content, next, richness).children.join('')
        const attribute = { namespace, localName, value }
        if (!into.attributes.some((other) => sameName(other, attribute))) into.attributes.push(attribute)
        break
      }
      case 'text':
      case 'data':
      case 'value':
        into.children.push(
          (step === OFF_ROUTE ? undefined : this.style.value) ?? this.valueFor(pattern, richness),
        )
        break
    }
  }

  private contentOf(pattern: Pattern, step: number, richness: number): Content {
    const content: Content = { attributes: [], children: [] }
    this.add(pattern, step, richness, content)
    return content
  }

  private element(pattern: NamedPattern, step: number, next: number, outerRichness: number): Sample {
    const faded =
      step === OFF_ROUTE
        ? outerRichness * FADING
        : (this.style.richness ?? 0) * FADING ** --this.elementsAhead
    const { namespace, localName } = this.nameFor(pattern, step)
    const { attributes, children } = this.contentOf(pattern.content, next, faded < 0.03 ? 0 : faded)
    const element = { namespace, localName, attributes, children }
    if (step !== OFF_ROUTE) this.spine.push(element)
    return element
  }

  private addMembers({ kind, members }: Combination, next: number, richness: number, into: Content): void {
    const start = into.children.length
    const ahead = next === OFF_ROUTE ? undefined : this.route[next]?.pattern
    const onRoute = ahead ? members.indexOf(ahead) : -1
    for (const [index, member] of members.entries()) {
      const added = into.children.length
      this.add(member, index === onRoute ? next : OFF_ROUTE, richness, into)
      if (kind === 'interleave' && richness > 0 && into.children.length > added)
        this.weave(into.children, start, added)
    }
  }

  /** Spreads the children from `added` on among those from `start` on, keeping the order of each. */
  private weave(children: (Sample | string)[], start: number, added: number): void {
    let at = start
    for (const child of children.splice(added)) {
      at += this.random.below(children.length - at + 1)
      children.splice(at++, 0, child)
    }
  }

  private choose(choice: Combination, richness: number): Pattern {
    const members = livePartsOf(choice)
    const least = smallestSize(choice)
    // A required choice is usually a `type`, which is worth varying even where little else is.
    const isFree = richness > 0 && (least > 0 || this.random.chance(richness))
    const options = members.filter((member) =>
      isFree ? member.kind !== 'empty' : smallestSize(member) === least,
    )
    return this.random.pick(options) ?? { kind: 'empty' }
  }

  private nameFor(pattern: NamedPattern, step: number): Name {
    const name =
      (step === OFF_ROUTE ? undefined : this.route[step]?.name) ??
      this.random.pick(exampleNames(pattern.name))
    if (!name) throw new Error('found no name that a wildcard allows')
    return name
  }

  private valueFor(pattern: Pattern, richness: number): string {
    const examples = exampleValues(pattern)
    return (
      (pattern.kind === 'data' && this.random.chance(richness / 4)
        ? this.random.pick(examples)
        : examples[0]) ?? ''
    )
  }
}
