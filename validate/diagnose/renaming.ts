import { likelyMeant, spellingDistance } from '../spelling.ts'
import { costOf, costs, isCheaper, isSurplus, type Mistake, type Named, siteOf } from './mistake.ts'
import { type Item, type Name, takes, type Vocabulary, vocabularyOf, type Word } from './vocabulary.ts'

type NamedItem = Item & Name

/** Each trial judges all the items again; past this many suspects the nearest spelling is simply taken. */
const MAX_TRIALS = 12

/** The content that the items of an element are checked against. */
export interface Target {
  readonly vocabulary: Vocabulary
  readonly judge: (items: readonly Item[]) => readonly Mistake[]
  readonly nearNames: (name: Name) => readonly Name[]
  /** Whether the schema has the name anywhere, so that it may be misplaced rather than misspelt. */
  readonly isKnown: (name: Name) => boolean
}

interface Reading {
  readonly renamed: ReadonlyMap<Named, Name>
  readonly mistakes: readonly Mistake[]
}

/** Judges the items of an element, reading any that seems misspelt as if it were spelt right. */
export function judgeWithRenaming(items: readonly Item[], target: Target): readonly Mistake[] {
  const asWritten: Reading = { renamed: new Map(), mistakes: target.judge(items) }
  const suspects = suspectsAmong(items, asWritten.mistakes)
  const reading =
    suspects.length > MAX_TRIALS
      ? (renameAllUnknown(items, suspects, target) ?? asWritten)
      : suspects.reduce((soFar, suspect) => tryRenaming(items, suspect, soFar, target), asWritten)
  return withMisspellings(reading, asWritten)
}

function renameAllUnknown(
  items: readonly Item[],
  suspects: readonly NamedItem[],
  target: Target,
): Reading | undefined {
  const renamed = new Map<Named, Name>()
  for (const item of suspects) {
    const [meant] = takes(target.vocabulary, item) ? [] : target.nearNames(item)
    if (meant && !target.isKnown(item)) renamed.set(item.node, meant)
  }
  return renamed.size > 0 ? { renamed, mistakes: target.judge(rename(items, renamed)) } : undefined
}

function tryRenaming(items: readonly Item[], item: NamedItem, reading: Reading, target: Target): Reading {
  const near = target.nearNames(item)
  const stray = reading.mistakes.some(({ kind, node }) => kind === 'unexpected' && node === item.node)
  let best = reading
  for (const meant of [...near, ...(stray ? missingNames(item, reading.mistakes) : [])]) {
    const renamed = new Map(reading.renamed).set(item.node, meant)
    const mistakes = target.judge(rename(items, renamed))
    const inside = mistakes.filter(({ node }) => node.start >= item.node.start && node.end <= item.node.end)
    if (inside.some((mistake) => mistake.node === item.node && isSurplus(mistake))) continue
    // A name that the schema knows, or that is spelt quite differently, is replaced only if everything then fits. In
    // the second case the new name must also be one that was missing.
    const isNear = near.includes(meant)
    const solves = inside.length === 0 && reading.mistakes.length - mistakes.length >= (isNear ? 1 : 2)
    const likely = solves
      ? isCheaper(costOf(mistakes) + costs.misspelt, costOf(reading.mistakes))
      : isNear && stray && !target.isKnown(item)
    if (likely && (best === reading || isCheaper(costOf(mistakes), costOf(best.mistakes))))
      best = { renamed, mistakes }
  }
  return best
}

/** The items that have a mistake, or one right inside them. */
function suspectsAmong(items: readonly Item[], mistakes: readonly Mistake[]): NamedItem[] {
  const blamed = new Set<Named | undefined>()
  for (const { node } of mistakes) blamed.add(node).add(node.parent)
  return items.filter((item): item is NamedItem => item.kind !== 'text' && blamed.has(item.node))
}

export function nearNames(name: Name, { words }: Vocabulary): Word[] {
  const peers = new Map<string, Word>()
  for (const word of words.values()) {
    if (word.kind === name.kind && word.namespace === name.namespace) peers.set(word.localName, word)
  }
  return likelyMeant(name.localName, peers.keys()).flatMap((localName) => peers.get(localName) ?? [])
}

function missingNames(item: NamedItem, mistakes: readonly Mistake[]): Name[] {
  return mistakes
    .filter((mistake) => mistake.kind === 'missing')
    .flatMap(({ node, options }) => (node === item.node.parent ? options : []))
    .flatMap((option) => [...vocabularyOf(option).words.values()])
    .filter(({ kind, namespace }) => kind === item.kind && namespace === item.namespace)
}

function rename(items: readonly Item[], renamed: ReadonlyMap<Named, Name>): Item[] {
  return items.map((item) => {
    const meant = renamed.get(item.node)
    return meant ? { ...meant, node: item.node } : item
  })
}

function withMisspellings({ mistakes, renamed }: Reading, asWritten: Reading): readonly Mistake[] {
  if (renamed.size === 0) return mistakes
  const rejections = new Map(asWritten.mistakes.filter(isSurplus).map((mistake) => [mistake.node, mistake]))
  const misspellings = [...renamed].map(([node, meant]): Mistake => {
    // Between readings that are otherwise equal, the likelier slip wins.
    const unlikeness = Math.min(spellingDistance(node.localName, meant.localName), 4) / 1000
    return {
      kind: 'misspelt',
      site: siteOf(node),
      node,
      meant,
      obstacles: rejections.get(node)?.obstacles,
      cost: costs.misspelt + unlikeness,
    }
  })
  return [
    ...misspellings,
    ...mistakes.filter((mistake) => !(renamed.has(mistake.node) && isSurplus(mistake))),
  ]
}
