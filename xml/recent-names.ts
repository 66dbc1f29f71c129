import { interned } from './intern.ts'
import type { Scanner } from './scanner.ts'

/** A name up to this long is looked up by its characters, read as three numbers of four bytes each. */
const LONGEST_KEPT = 12
const LONGEST_INTERNED = 32
const SLOT_BITS = 12
const NOT_ASCII_BITS = 0x8080_8080

const names: string[] = new Array(2 ** SLOT_BITS).fill('')
const keys = new Int32Array(2 ** SLOT_BITS * 4)

/** The first `count` character codes at an offset, four at most, as one number. */
function wordAt(view: DataView, offset: number, count: number): number {
  if (count <= 0) return 0
  const word = view.getInt32(offset, true)
  return count >= 4 ? word : word & ((1 << (count * 8)) - 1)
}

function holds(slot: number, first: number, second: number, third: number): boolean {
  return keys[slot * 4] === first && keys[slot * 4 + 1] === second && keys[slot * 4 + 2] === third
}

/**
 * A name or a short value from the text, interned. One that was met lately is found without making a string. It must
 * not hold the character 0.
 */
export function nameAt({ text, view }: Scanner, start: number, end: number): string {
  const length = end - start
  if (length > LONGEST_KEPT)
    return length > LONGEST_INTERNED ? text.slice(start, end) : interned(text.slice(start, end))
  const first = wordAt(view, start, length)
  const second = wordAt(view, start + 4, length - 4)
  const third = wordAt(view, start + 8, length - 8)
  const slot =
    Math.imul(Math.imul(first, 0x01000193) ^ Math.imul(second, 0x2545f491) ^ third, 0x9e3779b1) >>>
    (32 - SLOT_BITS)
  // Slots come in pairs, so two names with the same first choice do not keep displacing each other.
  if (holds(slot, first, second, third)) return names[slot] ?? ''
  if (holds(slot ^ 1, first, second, third)) return names[slot ^ 1] ?? ''
  const name = interned(text.slice(start, end))
  // The codes do not tell one character beyond ASCII from another.
  if (((first | second | third) & NOT_ASCII_BITS) === 0) remember(slot, name, [first, second, third])
  return name
}

function remember(slot: number, name: string, key: readonly number[]): void {
  names[slot ^ 1] = names[slot] ?? ''
  keys.copyWithin((slot ^ 1) * 4, slot * 4, slot * 4 + 4)
  names[slot] = name
  keys.set(key, slot * 4)
}
