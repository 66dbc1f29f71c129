import { perShape, type Shape } from '../../schemas/shape.ts'
import { type ModelNode, TEXT } from '../model.ts'
import type { GroupView, Setting } from '../model-parts.ts'

const orderOf = perShape(({ notes }) => ({ isAsWritten: notes.is.has('as-written') }))

/** Whether a node's groups of children already stand as libvirt prints them. Most do. */
export function hasGroupsInOrder(node: ModelNode, shape: Shape): boolean {
  let lastRank = -1
  for (let group = node.firstGroup; group; group = group.next) {
    const rank = group.slotIn(shape)?.rank ?? 0
    if (rank < lastRank) return false
    lastRank = rank
  }
  return !orderOf(shape).isAsWritten
}

export function childrenInOrder(node: ModelNode): readonly ModelNode[] {
  const { shape } = node
  if (!shape) return node.children
  if (orderOf(shape).isAsWritten)
    return ranked(node.children, (child) => child.source?.xml.start ?? Number.MAX_SAFE_INTEGER)
  const children: ModelNode[] = []
  const rankOf = (group: GroupView<ModelNode>): number => group.slotIn(shape)?.rank ?? 0
  for (const { nodes } of ranked(node.childGroups, rankOf)) for (const child of nodes) children.push(child)
  return children
}

export function attributesInOrder(node: ModelNode, shape: Shape): readonly Setting[] {
  const attributes = node.settings.filter((setting) => setting.name !== TEXT && setting.slotIn(shape))
  return ranked(attributes, (setting) => setting.slotIn(shape)?.rank ?? 0)
}

/** The longest list for which sorting by insertion is quicker than the engine's sort. */
const SHORT_LIST = 48

/** Sorts a list in place. */
function ranked<Item>(items: Item[], rankOf: (item: Item) => number): readonly Item[] {
  if (items.length > SHORT_LIST) return items.sort((one, other) => rankOf(one) - rankOf(other))
  const ranks: number[] = []
  for (const item of items) {
    const rank = rankOf(item)
    let at = ranks.length
    for (; at > 0 && (ranks[at - 1] as number) > rank; at--) {
      items[at] = items[at - 1] as Item
      ranks[at] = ranks[at - 1] as number
    }
    items[at] = item
    ranks[at] = rank
  }
  return items
}
