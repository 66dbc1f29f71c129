import type { NamedPattern, Pattern } from '../../relaxng/pattern.ts'
import { childElements, type XmlAttribute, type XmlElement } from '../../xml/tree.ts'
import type { Item, Name } from './vocabulary.ts'

export type Named = XmlElement | XmlAttribute

/**
 * The cost of each kind of mistake, for comparing readings of a document. The order matters more than the figures:
 * one mistake that explains several things must cost less than their sum, and a guess must not beat a fact.
 */
export const costs = {
  misspeltValue: 0.6,
  value: 0.85,
  missing: 0.9,
  repeated: 0.92,
  misspelt: 0.95,
  other: 1,
  /**
   * Added for each element inside an unexpected one, so that rejecting it whole is not cheaper than its own mistakes.
   */
  perDescendant: 0.5,
  /**
   * A value that selects another alternative was most likely meant, so it is blamed only if three things do not fit
   * it.
   */
  selectingValue: 2.3,
  selectingType: 2.5,
  impossible: 1000,
} as const

interface Common {
  /** What it is about, the same in every reading: a node, the text of an element, or a name that it lacks. */
  readonly site: string
  readonly node: Named
  readonly cost: number
  /** For each other alternative that lacks this mistake, the main one that it has instead. */
  readonly obstacles?: readonly Mistake[] | undefined
}

export interface Allowed {
  readonly content: Pattern
  /** The further mistakes that the element would have with such a value. */
  readonly misfits: readonly Mistake[]
}

export interface ValueMistake extends Common {
  readonly kind: 'value'
  /** The contents that fit the rest of the element. */
  readonly fitting: readonly Pattern[]
  /** The same, and also the contents that would need other changes. */
  readonly allowed: readonly Allowed[]
}

/** `node` is the element that lacks one of the options. */
export interface MissingMistake extends Common {
  readonly kind: 'missing'
  readonly node: XmlElement
  readonly options: readonly NamedPattern[]
  /** The options, and those of the same name that would need further additions. */
  readonly allowed: readonly NamedPattern[]
}

export type Mistake =
  | ValueMistake
  | MissingMistake
  | (Common & { readonly kind: 'unexpected' })
  | (Common & { readonly kind: 'misspelt'; readonly meant: Name })
  | (Common & { readonly kind: 'repeated'; readonly first: Named })
  | (Common & { readonly kind: 'order'; readonly sibling: Named })
  | (Common & { readonly kind: 'text'; readonly node: XmlElement })
  | (Common & { readonly kind: 'mismatch' })
  /** An element too deep to look into on this pass. */
  | (Common & { readonly kind: 'postponed'; readonly node: XmlElement; readonly content: Pattern })

export type MistakeOf<Kind extends Mistake['kind']> = Mistake & { readonly kind: Kind }

/** The element itself, or the one that has the attribute. */
export function elementOf(node: Named): XmlElement {
  return node.kind === 'attribute' ? node.parent : node
}

export function siteOf(node: Named): string {
  return String(node.start)
}

export function valueSite(node: Named): string {
  return node.kind === 'element' ? `${node.start} text` : siteOf(node)
}

export function unexpected(item: Item): Mistake {
  return item.kind === 'text'
    ? { kind: 'text', site: valueSite(item.node), node: item.node, cost: costs.other }
    : {
        kind: 'unexpected',
        site: siteOf(item.node),
        node: item.node,
        cost: costs.other + costs.perDescendant * descendantCount(item.node),
      }
}

const descendantCounts = new WeakMap<XmlElement, number>()

function descendantCount(node: Named): number {
  if (node.kind === 'attribute') return 0
  const known = descendantCounts.get(node)
  if (known !== undefined) return known
  const elements = [node]
  for (const element of elements) for (const child of childElements(element)) elements.push(child)
  descendantCounts.set(node, elements.length - 1)
  return elements.length - 1
}

/** Whether the node has no place at all, so that nothing inside it was looked at. */
export function isSurplus({ kind }: Mistake): boolean {
  return kind === 'repeated' || kind === 'unexpected'
}

export function costOf(mistakes: readonly Mistake[]): number {
  return mistakes.reduce((sum, mistake) => sum + mistake.cost, 0)
}

/** Whether one cost is lower than another by more than a rounding error. */
export function isCheaper(cost: number, than: number): boolean {
  return cost < than - 1e-6
}
