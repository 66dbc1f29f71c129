function emptied(): never[] {
  const list = [null]
  list.pop()
  return list as never[]
}

/**
 * Shared by everything that has nothing to list; never written to. The engine takes a plain `[]` for a list of
 * numbers, and a loop that meets both kinds of list is slower.
 */
export const NO_ITEMS: never[] = emptied()
