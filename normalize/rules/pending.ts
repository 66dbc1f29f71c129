import { Entry } from './check-entry.ts'

/** The checks of one rule set, for one of its places. They are taken out only when a document has that place. */
export interface PlacedChecks {
  readonly id: number
  /** The path from the root. */
  readonly steps: readonly string[]
  entries(): readonly Entry[]
}

let placedCount = 0

export function placedChecks(steps: readonly string[], makeEntries: () => Entry[]): PlacedChecks {
  let entries: Entry[] | undefined
  return { id: placedCount++, steps, entries: () => (entries ??= makeEntries()) }
}

/** A check, or the checks for a place, on the way down an index. */
export interface Pending {
  readonly item: Entry | PlacedChecks
  /** How many steps of its path lie behind it. */
  readonly passed: number
}

/** The entry, if its owner is the element that the index has reached. */
export function ownEntry({ item, passed }: Pending): Entry | undefined {
  return passed === 0 && item instanceof Entry ? item : undefined
}

/** Replaces each rule set that has reached its place with its checks. */
export function opened(pending: readonly Pending[]): Pending[] {
  const result: Pending[] = []
  for (const one of pending) {
    const { item, passed } = one
    if (item instanceof Entry || passed < item.steps.length) result.push(one)
    else for (const entry of item.entries()) result.push({ item: entry, passed: 0 })
  }
  return result
}

/** Equal for equal lists. */
export function keyOf(pending: readonly Pending[]): string {
  return pending.map(({ item, passed }) => `${item instanceof Entry ? '' : '+'}${item.id}/${passed}`).join()
}
