import type { Combination, NamedPattern, Pattern } from '../../relaxng/pattern.ts'
import type { XmlElement } from '../../xml/tree.ts'
import { closestAlternative } from './alternatives.ts'
import { layoutOf, type Member, needsNothing, takersOf } from './layout.ts'
import {
  costOf,
  costs,
  isCheaper,
  isSurplus,
  type Mistake,
  type Named,
  siteOf,
  unexpected,
} from './mistake.ts'
import { orderMistakes, type Placement } from './order.ts'
import { type Item, takes, vocabularyOf } from './vocabulary.ts'

/** Looks inside what a content pattern takes. */
export interface Inspector {
  /** The mistakes of an attribute or element, whatever its name, if it is to have this content. */
  inside(node: Named, content: Pattern): readonly Mistake[]
  value(node: Named, content: Pattern): readonly Mistake[]
  /** Whether a template may print further children or attributes there. */
  mayHaveMore(element: XmlElement, kind: Named['kind']): boolean
}

/**
 * Finds the fewest mistakes that explain why the items of one element do not match a pattern. Names decide which part
 * of the pattern is matched against an item, so each part can be judged alone.
 */
export class ContentFit {
  private readonly element: XmlElement
  private readonly inspector: Inspector

  constructor(element: XmlElement, inspector: Inspector) {
    this.element = element
    this.inspector = inspector
  }

  mistakes(pattern: Pattern, items: readonly Item[]): readonly Mistake[] {
    const vocabulary = vocabularyOf(pattern)
    const strays = items.filter((item) => !takes(vocabulary, item))
    if (strays.length === 0) return this.fit(pattern, items)
    const taken = items.filter((item) => takes(vocabulary, item))
    return [...strays.map(unexpected), ...this.fit(pattern, taken)]
  }

  /** Every item must have a name that the pattern takes. */
  private fit(pattern: Pattern, items: readonly Item[]): readonly Mistake[] {
    if (items.length === 0 && needsNothing(pattern)) return []
    if (isValue(pattern)) return this.inspector.value(this.element, pattern)
    switch (pattern.kind) {
      case 'annotated':
        return this.fit(pattern.content, items)
      case 'element':
      case 'attribute':
        return this.fitNamed(pattern, items)
      case 'choice':
        return this.fitChoice(pattern, items)
      case 'group':
      case 'interleave':
        return this.fitAll(pattern, items)
      case 'oneOrMore':
        return this.fitRepeats(pattern.content, items)
      default:
        return [
          { kind: 'mismatch', site: `${this.element.start} all`, node: this.element, cost: costs.impossible },
        ]
    }
  }

  private fitNamed(pattern: NamedPattern, items: readonly Item[]): readonly Mistake[] {
    if (items.length === 1 && items[0]) return this.inspector.inside(items[0].node, pattern.content)
    const tried = items.map(({ node }) => {
      const mistakes = this.inspector.inside(node, pattern.content)
      return { node, mistakes, cost: costOf(mistakes) }
    })
    const [first] = tried
    if (!first) {
      if (this.inspector.mayHaveMore(this.element, pattern.kind)) return []
      const site = `${this.element.start} ${[...vocabularyOf(pattern).words.keys()]}`
      return [
        {
          kind: 'missing',
          site,
          node: this.element,
          options: [pattern],
          allowed: [pattern],
          cost: costs.missing,
        },
      ]
    }
    const kept = tried.reduce((best, next) => (isCheaper(next.cost, best.cost) ? next : best))
    const repeats = tried
      .filter((other) => other !== kept)
      .map(({ node, cost }): Mistake => {
        const weight = cost === kept.cost ? costs.repeated : costs.other
        return { kind: 'repeated', site: siteOf(node), node, first: kept.node, cost: weight }
      })
    return [...kept.mistakes, ...repeats]
  }

  private fitChoice({ members }: Combination, items: readonly Item[]): readonly Mistake[] {
    const alternatives: (readonly Mistake[])[] = []
    for (const member of members) {
      // An alternative that takes none of the items explains nothing, however low its cost.
      const vocabulary = vocabularyOf(member)
      if (items.length > 0 && !items.some((item) => takes(vocabulary, item))) continue
      const mistakes = this.mistakes(member, items)
      if (mistakes.length === 0) return mistakes
      alternatives.push(mistakes)
    }
    return closestAlternative(alternatives)
  }

  private fitAll(pattern: Combination, items: readonly Item[]): readonly Mistake[] {
    const layout = layoutOf(pattern)
    const shares = new Map<Member, Item[]>()
    const placements: Placement[] = []
    for (const item of items) {
      const takers = takersOf(layout, item)
      const roomy =
        takers.length > 1 &&
        takers.find((taker) => this.hasRoom(taker.pattern, shares.get(taker) ?? [], item))
      const member = roomy || takers[0]
      if (!member) continue
      const share = shares.get(member) ?? []
      share.push(item)
      shares.set(member, share)
      if (item.kind === 'element') placements.push({ node: item.node, member: member.index })
    }
    for (const member of layout.required) if (!shares.has(member)) shares.set(member, [])
    const mistakes: Mistake[] = []
    for (const [member, share] of shares) {
      for (const mistake of this.fit(member.pattern, share)) mistakes.push(mistake)
    }
    if (pattern.kind === 'interleave' || placements.length < 2) return mistakes
    const surplus = new Set(mistakes.filter(isSurplus).map(({ node }) => node))
    return [...mistakes, ...orderMistakes(placements.filter(({ node }) => !surplus.has(node)))]
  }

  /** Decides between members that take the same name. */
  private hasRoom(pattern: Pattern, taken: readonly Item[], item: Item): boolean {
    if (isFull(pattern, taken, item)) return false
    return this.fit(pattern, [item]).every(({ kind, node }) => kind === 'missing' && node === this.element)
  }

  private fitRepeats(content: Pattern, items: readonly Item[]): readonly Mistake[] {
    if (items.length === 0) return this.fit(content, items)
    const singly = items.flatMap((item) => this.fit(content, [item]))
    if (!singly.some(({ kind, node }) => kind === 'missing' && node === this.element)) return singly
    // One round takes several items, and the next begins where a name comes again.
    const rounds: Item[][] = []
    for (const item of items) {
      const round = rounds.at(-1)
      if (round && !isFull(content, round, item)) round.push(item)
      else rounds.push([item])
    }
    const inRounds = rounds.flatMap((round) => this.fit(content, round))
    return isCheaper(costOf(singly), costOf(inRounds)) ? singly : inRounds
  }
}

function isFull(pattern: Pattern, taken: readonly Item[], { key }: Item): boolean {
  return vocabularyOf(pattern).words.get(key)?.repeats === false && taken.some((item) => item.key === key)
}

function isValue(pattern: Pattern): boolean {
  const { words, wildcards, text } = vocabularyOf(pattern)
  return text && words.size === 0 && wildcards.length === 0
}
