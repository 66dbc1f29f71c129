import type { Matcher } from '../../relaxng/matcher.ts'
import type { Pattern } from '../../relaxng/pattern.ts'
import { valueShape } from '../../schemas/shape/values.ts'
import type { Unknowns } from '../../xml/document.ts'
import { childElements, ownText, type XmlElement } from '../../xml/tree.ts'
import { likelyMeant } from '../spelling.ts'
import { closestAlternative } from './alternatives.ts'
import { ContentFit, type Inspector } from './content-fit.ts'
import { costs, elementOf, type Mistake, type Named, siteOf, unexpected, valueSite } from './mistake.ts'
import { placesIn } from './places.ts'
import { judgeWithRenaming, nearNames } from './renaming.ts'
import { type Item, type Name, nameOf, vocabularyOf } from './vocabulary.ts'

/** The search is recursive, so it goes only this deep at a time, and continues with deeper elements afterwards. */
const MAX_DEPTH = 24

/** Results cached inside an element at this depth, such as a device, are freed once that element is explained. */
const OUTER_DEPTH = 2

type Results = Map<Pattern, Map<XmlElement, readonly Mistake[]>>

/** Explains why a document does not match, by the reading of it that has the fewest and likeliest mistakes. */
export function findMistakes(
  matcher: Matcher,
  grammar: Pattern,
  root: XmlElement,
  unknowns?: Unknowns,
): Mistake[] {
  const search = new Search(matcher, grammar, unknowns)
  const found: Mistake[] = []
  const passes = [search.atRoot(root)]
  for (const pass of passes) {
    for (const mistake of pass) {
      if (mistake.kind === 'postponed') passes.push(search.inside(mistake.node, mistake.content))
      else found.push(mistake)
    }
  }
  return found
}

export function writtenValue(node: Named): string {
  return node.kind === 'attribute' ? node.value : ownText(node)
}

class Search implements Inspector {
  private readonly matcher: Matcher
  private readonly grammar: Pattern
  private readonly unknowns: Unknowns | undefined
  private readonly outerResults: Results = new Map()
  private innerResults: Results = new Map()
  private readonly nearByContent = new Map<Pattern, Map<string, readonly Name[]>>()
  private depth = 0

  constructor(matcher: Matcher, grammar: Pattern, unknowns: Unknowns | undefined) {
    this.unknowns = unknowns
    this.matcher = matcher
    this.grammar = grammar
  }

  atRoot(root: XmlElement): readonly Mistake[] {
    const vocabulary = vocabularyOf(this.grammar)
    const name = nameOf('element', root)
    const meant = vocabulary.words.get(name.key) ?? nearNames(name, vocabulary)[0]
    if (!meant) return [unexpected({ ...name, node: root })]
    const mistakes = closestAlternative(meant.patterns.map(({ content }) => this.inside(root, content)))
    if (meant.key !== name.key) {
      return [{ kind: 'misspelt', site: siteOf(root), node: root, meant, cost: costs.misspelt }, ...mistakes]
    }
    return this.orMismatch(mistakes, root)
  }

  inside(node: Named, content: Pattern): readonly Mistake[] {
    if (node.kind === 'attribute') return this.value(node, content)
    if (this.matcher.matchesContent(node, content)) return []
    const results = this.depth > OUTER_DEPTH ? this.innerResults : this.outerResults
    const byElement = results.get(content) ?? new Map<XmlElement, readonly Mistake[]>()
    const known = byElement.get(node)
    if (known) return known
    if (this.depth >= MAX_DEPTH)
      return [{ kind: 'postponed', site: siteOf(node), node, content, cost: costs.value }]
    this.depth++
    const mistakes = this.explain(node, content)
    this.depth--
    results.set(content, byElement.set(node, mistakes))
    if (this.depth === OUTER_DEPTH) this.innerResults = new Map()
    return mistakes
  }

  mayHaveMore(element: XmlElement, kind: Named['kind']): boolean {
    return this.unknowns?.[kind === 'element' ? 'content' : 'attributes'].has(element) === true
  }

  value(node: Named, content: Pattern): readonly Mistake[] {
    if (node.kind === 'attribute' ? this.unknowns?.values.has(node) : this.mayHaveMore(node, 'element'))
      return []
    const text = writtenValue(node)
    if (this.matcher.matchesText(text, content, elementOf(node))) return []
    // A child written where the value should be is reported, and that is enough.
    if (node.kind === 'element' && text.trim() === '' && childElements(node).length > 0) return []
    const misspelt = likelyMeant(text, valueShape(content).listed.keys()).length > 0
    const cost = misspelt ? costs.misspeltValue : costs.value
    return [
      {
        kind: 'value',
        site: valueSite(node),
        node,
        fitting: [content],
        allowed: [{ content, misfits: [] }],
        cost,
      },
    ]
  }

  private nearNames(name: Name, content: Pattern): readonly Name[] {
    const byKey = this.nearByContent.get(content) ?? new Map<string, readonly Name[]>()
    const near = byKey.get(name.key) ?? nearNames(name, vocabularyOf(content))
    this.nearByContent.set(content, byKey.set(name.key, near))
    return near
  }

  private explain(element: XmlElement, content: Pattern): readonly Mistake[] {
    const fit = new ContentFit(element, this)
    const mistakes = judgeWithRenaming(itemsOf(element), {
      vocabulary: vocabularyOf(content),
      nearNames: (name) => this.nearNames(name, content),
      judge: (items) => fit.mistakes(content, items),
      isKnown: ({ key }) => placesIn(this.grammar).has(key),
    })
    return this.orMismatch(mistakes, element)
  }

  /** The matcher knows nothing of a template's unknowns, so with those its refusal alone proves nothing. */
  private orMismatch(mistakes: readonly Mistake[], element: XmlElement): readonly Mistake[] {
    return mistakes.length > 0 || this.unknowns ? mistakes : [mismatch(element)]
  }
}

function mismatch(node: XmlElement): Mistake {
  return { kind: 'mismatch', site: `${node.start} all`, node, cost: costs.other }
}

function itemsOf(element: XmlElement): Item[] {
  const items = [...element.attributes, ...childElements(element)].map((node): Item => {
    const { kind, key, namespace, localName } = nameOf(node.kind, node)
    return { kind, key, namespace, localName, node }
  })
  const hasText = element.children.some((child) => 'blank' in child && !child.blank)
  return hasText ? [...items, { kind: 'text', key: '#text', node: element }] : items
}
