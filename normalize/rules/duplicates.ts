import { NO_ITEMS } from '../../xml/no-items.ts'

/** Each item whose key an earlier one has, with that earlier one. Items without a key are passed over. */
export function duplicates<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | number | undefined,
): readonly [repeat: Item, first: Item][] {
  if (items.length < 2) return NO_ITEMS
  let seen: Map<string | number, Item> | undefined
  const found: [Item, Item][] = []
  for (const item of items) {
    const key = keyOf(item)
    if (key === undefined) continue
    seen ??= new Map()
    const first = seen.get(key)
    if (first) found.push([item, first])
    else seen.set(key, item)
  }
  return found
}
