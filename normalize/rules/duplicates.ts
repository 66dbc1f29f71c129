/** Each item whose key an earlier one has, with that earlier one. Items without a key are passed over. */
export function duplicates<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | number | undefined,
): [repeat: Item, first: Item][] {
  if (items.length < 2) return []
  const seen = new Map<string | number, Item>()
  const found: [Item, Item][] = []
  for (const item of items) {
    const key = keyOf(item)
    if (key === undefined) continue
    const first = seen.get(key)
    if (first) found.push([item, first])
    else seen.set(key, item)
  }
  return found
}
