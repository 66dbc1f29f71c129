const MOST_REMEMBERED = 4096

/** V8 copies a slice up to this long; a longer one would keep its whole document in memory. */
export const LONGEST_COPY = 12

const remembered = new Map<string, string>()

/** V8's one shared copy of a short string. Two such strings are compared by address, which is fast. */
export function interned(text: string): string {
  const known = remembered.get(text)
  if (known !== undefined) return known
  const holder: Record<string, true> = Object.create(null)
  holder[text] = true
  const copy = Object.keys(holder)[0] ?? text
  if (remembered.size >= MOST_REMEMBERED) remembered.clear()
  remembered.set(copy, copy)
  return copy
}
