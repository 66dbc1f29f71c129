import type { XmlElement, XmlNode } from '../xml/tree.ts'

/** A child element with its comments, or the comments at the end of the parent. */
export interface Entry {
  readonly lines: Line[]
  element?: XmlElement
}

export interface Line {
  readonly nodes: XmlNode[]
  readonly isAfterBlankLine: boolean
}

/** A comment goes with the element on its line, or else with the next one. Blank text is layout. */
export function entriesOf(children: readonly XmlNode[]): Entry[] {
  const entries: Entry[] = []
  let lineEnds = 0
  for (const node of children) {
    if (node.kind === 'text') {
      lineEnds += node.value.split('\n').length - 1
      continue
    }
    const last = entries.at(-1)
    if (last?.element && node.kind === 'comment' && lineEnds === 0) last.lines.at(-1)?.nodes.push(node)
    else {
      const entry: Entry = last && !last.element ? last : { lines: [] }
      if (entry !== last) entries.push(entry)
      entry.lines.push({ nodes: [node], isAfterBlankLine: lineEnds > 1 })
      if (node.kind === 'element') entry.element = node
    }
    lineEnds = 0
  }
  return entries
}

/** A stable sort in which an item without a rank stays right after the item before it. */
export function inRankOrder<Item>(
  items: readonly Item[],
  rankOf: (item: Item) => number | undefined,
): Item[] {
  let last = -1
  return items
    .map((item) => {
      last = rankOf(item) ?? last
      return { item, rank: last }
    })
    .sort((one, other) => one.rank - other.rank)
    .map(({ item }) => item)
}
