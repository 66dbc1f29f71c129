import { costs, type Mistake, type Named, siteOf } from './mistake.ts'

/** A child element, and the member of a group that takes it. */
export interface Placement {
  readonly node: Named
  readonly member: number
}

interface Run {
  readonly last: Placement
  readonly before: Run | undefined
  readonly length: number
}

/** Blames the fewest children: those outside the longest run that keeps the order of the group. */
export function orderMistakes(placements: readonly Placement[]): Mistake[] {
  const kept = longestRun(placements)
  if (kept.length === placements.length) return []
  const keptSet = new Set(kept)
  const firsts = kept.filter((placement, index) => kept[index - 1]?.member !== placement.member)
  const lasts = kept.filter((placement, index) => kept[index + 1]?.member !== placement.member)
  return placements.flatMap((placement): Mistake[] => {
    if (keptSet.has(placement)) return []
    const { node, member } = placement
    const sibling =
      firsts.find((other) => other.member > member && other.node.start < node.start) ??
      lasts.findLast((other) => other.member < member)
    return sibling
      ? [{ kind: 'order', site: siteOf(node), node, sibling: sibling.node, cost: costs.other }]
      : []
  })
}

function longestRun(placements: readonly Placement[]): Placement[] {
  const byMember = new Map<number, Run>()
  const longestUpTo = (limit: number): Run | undefined => {
    let longest: Run | undefined
    for (const [member, run] of byMember) {
      if (member <= limit && run.length > (longest?.length ?? 0)) longest = run
    }
    return longest
  }
  for (const last of placements) {
    const before = longestUpTo(last.member)
    byMember.set(last.member, { last, before, length: (before?.length ?? 0) + 1 })
  }
  const kept: Placement[] = []
  for (let run = longestUpTo(Infinity); run; run = run.before) kept.push(run.last)
  return kept.reverse()
}
