import { interned } from '../../xml/intern.ts'

const MAX_UNSIGNED = 2n ** 64n - 1n
const MIN_SIGNED = -(2n ** 63n)

const LETTER_X = 0x78

const DIGITS = {
  8: /^0*([0-7]{1,22})$/,
  10: /^0*(\d{1,20})$/,
  16: /^(?:0x)?0*([\da-f]{1,16})$/i,
}
const PREFIXES = { 8: '0o', 10: '', 16: '0x' }

/** 'c' lets the text choose, as C does: 0x for hexadecimal, a leading zero for octal. */
export type Base = 8 | 10 | 16 | 'c'

/** The same as `Number`, but faster for the short hexadecimal numbers in addresses. */
export function numberFrom(text: string): number {
  if (text.length > 6 || text.length < 3 || text.charCodeAt(1) !== LETTER_X || text[0] !== '0')
    return Number(text)
  let value = 0
  for (let at = 2; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const digit = code >= 0x30 && code <= 0x39 ? code - 0x30 : code >= 0x61 && code <= 0x66 ? code - 0x57 : -1
    if (digit < 0) return Number(text)
    value = value * 16 + digit
  }
  return value
}

/** Reads a 64-bit integer as C's strtol does: space and a sign may come before it, nothing after. */
export function parseInteger(text: string, base: Base): bigint | undefined {
  const signed = text.trimStart()
  const unsigned = signed.replace(/^[+-]/, '')
  const radix = base !== 'c' ? base : /^0x/i.test(unsigned) ? 16 : unsigned.startsWith('0') ? 8 : 10
  const digits = DIGITS[radix].exec(unsigned)?.[1]
  if (digits === undefined) return undefined
  const magnitude = BigInt(PREFIXES[radix] + digits)
  const value = signed.startsWith('-') ? -magnitude : magnitude
  return value >= MIN_SIGNED && value <= MAX_UNSIGNED ? value : undefined
}

export function parseUnsigned(text: string, base: Base): bigint | undefined {
  const value = parseInteger(text, base)
  return value !== undefined && value >= 0n ? value : undefined
}

/** By their number of digits and their value. The parts of PCI addresses are printed again and again. */
const smallNumbers: (string | undefined)[] = new Array(3 * 256)

export function formatHex(value: number | bigint, digits: number): string {
  if (digits > 2 || typeof value !== 'number' || value !== (value & 0xff)) return inHex(value, digits)
  const place = digits * 256 + value
  smallNumbers[place] ??= interned(inHex(value, digits))
  return smallNumbers[place]
}

function inHex(value: number | bigint, digits: number): string {
  return `0x${value.toString(16).padStart(digits, '0')}`
}
