const MAX_SHOWN = 60
const MAX_LISTED = 20

/** A user's text on one short line, with control characters made visible. */
export function shorten(text: string): string {
  const start = text.length > MAX_SHOWN ? `${[...text.slice(0, MAX_SHOWN)].slice(0, -3).join('')}…` : text
  return start.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (character) => `&#${character.codePointAt(0)};`)
}

export function quote(text: string): string {
  return `'${shorten(text)}'`
}

export function tag(name: string): string {
  return `<${shorten(name)}>`
}

/** Joins as in "a, b or c", and counts the rest of a long list. */
export function list(phrases: Iterable<string>, conjunction: 'or' | 'and' = 'or'): string {
  const all = [...new Set(phrases)]
  const hidden = all.length > MAX_LISTED + 1 ? all.length - MAX_LISTED : 0
  const shown = hidden > 0 ? [...all.slice(0, MAX_LISTED), `one of ${hidden} more`] : all
  return shown.length < 2
    ? (shown[0] ?? '')
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`
}

/** "3", "1 to 3", "up to 3", "2 or more", to go before a plural. */
export function countWords(min: number, max: number): string {
  if (min === max) return String(min)
  if (max === Infinity) return min === 0 ? 'any number of' : `${min === 1 ? 'one' : min} or more`
  return min === 0 ? `up to ${max}` : `${min} ${max === min + 1 ? 'or' : 'to'} ${max}`
}
