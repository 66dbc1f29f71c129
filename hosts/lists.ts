/** Digits count as numbers, so that 'virt-9.2' comes before 'virt-10.0'. No locale changes the order. */
export function byVersion(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(8, '0'))
  return padded(a) < padded(b) ? -1 : padded(a) > padded(b) ? 1 : 0
}

export function sortedNames(names: Iterable<string>): string[] {
  return [...new Set(names)].sort(byVersion)
}

/** Groups the items by `keyOf`, in the order of each group's first item. */
export function groupsOf<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>()
  for (const item of items) {
    const key = JSON.stringify(keyOf(item))
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return [...groups.values()]
}

type Known<Facts> = { [Key in keyof Facts]?: Exclude<Facts[Key], undefined> }

/** A copy without the facts that are undefined. */
export function known<Facts extends object>(facts: Facts): Known<Facts> {
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined)) as Known<Facts>
}
