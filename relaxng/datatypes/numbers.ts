import type { ValueSpace } from './value-space.ts'

/** Drops the zeros that end a fraction. (The obvious regular expression takes quadratic time.) */
export function trimFraction(digits: string): string {
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

function readDecimal(text: string): string | undefined {
  const [, sign, whole = '', fraction = ''] = /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(text) ?? []
  if (!whole && !fraction) return undefined
  const decimals = trimFraction(fraction)
  const magnitude = (whole.replace(/^0+/, '') || '0') + (decimals && `.${decimals}`)
  return sign === '-' && magnitude !== '0' ? `-${magnitude}` : magnitude
}

function wholeLength(value: string): number {
  const point = value.indexOf('.')
  return point < 0 ? value.length : point
}

/** Compares the digits as text: exact at any size, and linear where BigInt is not. */
function compareDecimals(a: string, b: string): number {
  const sign = a[0] === '-' ? -1 : 1
  if ((a[0] === '-') !== (b[0] === '-')) return sign
  return sign * (wholeLength(a) - wholeLength(b) || (a < b ? -1 : Number(a > b)))
}

function integer(min?: string, max?: string): ValueSpace {
  return {
    decimal: true,
    compare: compareDecimals,
    read(text): string | undefined {
      const value = /^(?:[1-9]\d*|0)$/.test(text) ? text : text.includes('.') ? undefined : readDecimal(text)
      if (value === undefined || (min && compareDecimals(value, min) < 0)) return undefined
      return max && compareDecimals(value, max) > 0 ? undefined : value
    },
  }
}

function floating(round: (value: number) => number): ValueSpace {
  return {
    compare: (a, b) => (a === b ? 0 : Number(a) - Number(b)),
    read: (text) =>
      /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/.test(text)
        ? String(round(Number(text.replace('INF', 'Infinity'))))
        : undefined,
  }
}

/** The least and greatest value of each integer type, where it has one. */
export const integerBounds: ReadonlyMap<string, readonly [min?: string, max?: string]> = new Map([
  ['integer', []],
  ['nonPositiveInteger', [undefined, '0']],
  ['negativeInteger', [undefined, '-1']],
  ['nonNegativeInteger', ['0']],
  ['positiveInteger', ['1']],
  ['long', ['-9223372036854775808', '9223372036854775807']],
  ['int', ['-2147483648', '2147483647']],
  ['short', ['-32768', '32767']],
  ['byte', ['-128', '127']],
  ['unsignedLong', ['0', '18446744073709551615']],
  ['unsignedInt', ['0', '4294967295']],
  ['unsignedShort', ['0', '65535']],
  ['unsignedByte', ['0', '255']],
])

export function numberSpace(type: string): ValueSpace | undefined {
  if (type === 'decimal') return { decimal: true, compare: compareDecimals, read: readDecimal }
  if (type === 'float') return floating(Math.fround)
  if (type === 'double') return floating(Number)
  const bounds = integerBounds.get(type)
  return bounds && integer(...bounds)
}
