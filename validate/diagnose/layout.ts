import type { Combination, Pattern } from '../../relaxng/pattern.ts'
import { type Item, takes, vocabularyOf } from './vocabulary.ts'

export interface Member {
  readonly pattern: Pattern
  readonly index: number
}

/** Which members of a group or an interleave take which names. */
export interface Layout {
  readonly byKey: ReadonlyMap<string, readonly Member[]>
  /** Those that take text or names of any kind. */
  readonly open: readonly Member[]
  readonly required: readonly Member[]
}

const layouts = new WeakMap<Combination, Layout>()

export function layoutOf(combination: Combination): Layout {
  const known = layouts.get(combination)
  if (known) return known
  const members = combination.members.map((pattern, index) => ({ pattern, index }))
  const byKey = new Map<string, Member[]>()
  const open: Member[] = []
  for (const member of members) {
    const { words, wildcards, text } = vocabularyOf(member.pattern)
    for (const key of words.keys()) byKey.set(key, [...(byKey.get(key) ?? []), member])
    if (text || wildcards.length > 0) open.push(member)
  }
  const layout = { byKey, open, required: members.filter(({ pattern }) => !needsNothing(pattern)) }
  layouts.set(combination, layout)
  return layout
}

export function takersOf({ byKey, open }: Layout, item: Item): readonly Member[] {
  return byKey.get(item.key) ?? open.filter(({ pattern }) => takes(vocabularyOf(pattern), item))
}

export function needsNothing(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'annotated':
    case 'oneOrMore':
      return needsNothing(pattern.content)
    case 'choice':
      return pattern.members.some(needsNothing)
    case 'group':
    case 'interleave':
      return layoutOf(pattern).required.length === 0
    default:
      return pattern.kind === 'empty' || pattern.kind === 'text'
  }
}
