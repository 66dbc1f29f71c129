import { formatCpuset } from '../../values/cpuset.ts'

/** Finding the other side of a clash takes a search, so only this many clashes are reported. */
const MOST_REPORTED = 20

/** Each item whose mask shares a member with an earlier one's, with that earlier one and what they share. */
export function* overlaps<Item>(
  items: readonly Item[],
  maskOfItem: (item: Item) => bigint,
): Iterable<[repeat: Item, first: Item, shared: string]> {
  const owners: [Item, bigint][] = []
  let taken = 0n
  let reported = 0
  for (const item of items) {
    const mask = maskOfItem(item)
    const owner = mask & taken ? owners.find(([, owned]) => owned & mask) : undefined
    if (owner) yield [item, owner[0], formatCpuset(owner[1] & mask)]
    if (owner && ++reported === MOST_REPORTED) return
    if (mask & ~taken) owners.push([item, mask])
    taken |= mask
  }
}
