const LONGEST_NAME = 48
const SLOTS = 4096

/** The engine's one copy of a string, which it compares with others of its kind by address. */
export function interned(text: string): string {
  const holder: Record<string, true> = Object.create(null)
  holder[text] = true
  return Object.keys(holder)[0] ?? text
}

const recentNames: string[] = new Array(SLOTS).fill('')

/** A slice of a text; for a name that was met lately, the same string again, which is quick to look up. */
export function nameAt(text: string, start: number, end: number): string {
  const length = end - start
  if (length > LONGEST_NAME) return text.slice(start, end)
  const middle = text.charCodeAt(start + (length >> 1))
  const slot =
    (((length * 31 + text.charCodeAt(start)) * 37 + middle) * 41 + text.charCodeAt(end - 1)) & (SLOTS - 1)
  const known = recentNames[slot] ?? ''
  if (known.length === length && standsAt(text, start, known)) return known
  const name = interned(text.slice(start, end))
  recentNames[slot] = name
  return name
}

/** As `text.startsWith(name, start)`, which is slower for a few characters. */
export function standsAt(text: string, start: number, name: string): boolean {
  for (let at = 0; at < name.length; at++)
    if (name.charCodeAt(at) !== text.charCodeAt(start + at)) return false
  return true
}
