import { formatCpuset } from '../../values/cpuset.ts'

/** Each item whose mask shares a member with an earlier one's, with that earlier one and what they share. */
export function* overlaps<Item>(
  items: readonly Item[],
  maskOfItem: (item: Item) => bigint,
): Iterable<[repeat: Item, first: Item, shared: string]> {
  // Each owner adds a member, so a mask's width bounds this list.
  const owners: [Item, bigint][] = []
  let taken = 0n
  for (const item of items) {
    const mask = maskOfItem(item)
    const owner = mask & taken ? owners.find(([, owned]) => owned & mask) : undefined
    if (owner) yield [item, owner[0], formatCpuset(owner[1] & mask)]
    if (mask & ~taken) owners.push([item, mask])
    taken |= mask
  }
}
