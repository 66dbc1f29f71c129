import { NOT_ASCII } from './character-codes.ts'
import type { Scanner } from './scanner.ts'

const LONGEST_NAME = 32
const SLOTS = 4096

/** V8 copies a slice up to this long; a longer one would keep its whole document in memory. */
export const LONGEST_COPY = 12

const recentlyInterned = new Map<string, string>()

/** V8's one shared copy of a string. Two such strings are compared by address, which is fast. */
export function interned(text: string): string {
  const known = recentlyInterned.get(text)
  if (known !== undefined) return known
  if (recentlyInterned.size >= SLOTS) recentlyInterned.clear()
  const copy = sharedCopy(text)
  recentlyInterned.set(copy, copy)
  return copy
}

function sharedCopy(text: string): string {
  const holder: Record<string, true> = Object.create(null)
  holder[text] = true
  return Object.keys(holder)[0] ?? text
}

const recentNames: string[] = new Array(SLOTS).fill('')
const recentCodes = new Uint8Array(SLOTS * LONGEST_NAME)

/** A slice of the text; for a name or short value that was met lately, the same string again, which is quick to look up. */
export function nameAt({ text, codes }: Scanner, start: number, end: number): string {
  const length = end - start
  if (length > LONGEST_NAME) return text.slice(start, end)
  let slot = length
  for (let at = start; at < end; at++) slot = (slot * 31 + (codes[at] ?? 0)) & (SLOTS - 1)
  // Slots come in pairs, so two names with the same first choice do not keep displacing each other.
  const known = nameIn(slot, codes, start, length) ?? nameIn(slot ^ 1, codes, start, length)
  if (known !== undefined) return known
  const name = interned(text.slice(start, end))
  const offset = slot * LONGEST_NAME
  recentNames[slot ^ 1] = recentNames[slot] ?? ''
  recentCodes.copyWithin((slot ^ 1) * LONGEST_NAME, offset, offset + LONGEST_NAME)
  recentNames[slot] = name
  for (let at = 0; at < length; at++) recentCodes[offset + at] = codes[start + at] ?? 0
  return name
}

function nameIn(slot: number, codes: Uint8Array, start: number, length: number): string | undefined {
  const name = recentNames[slot] ?? ''
  return name.length === length && areSame(codes, start, recentCodes, slot * LONGEST_NAME, length)
    ? name
    : undefined
}

/** Whether two stretches of character codes are the same ASCII text. */
export function areSame(
  one: Uint8Array,
  oneStart: number,
  other: Uint8Array,
  otherStart: number,
  length: number,
): boolean {
  for (let at = 0; at < length; at++) {
    const code = one[oneStart + at] ?? 0
    if (code !== other[otherStart + at] || code >= NOT_ASCII) return false
  }
  return true
}
