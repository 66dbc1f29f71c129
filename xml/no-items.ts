function emptied(): never[] {
  const list = [null]
  list.pop()
  return list as never[]
}

/**
 * A shared empty list; never written to. V8 treats a plain `[]` as a list of numbers, and a loop that meets both
 * kinds of list is slower.
 */
export const NO_ITEMS: never[] = emptied()
