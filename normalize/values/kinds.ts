import { words } from '../../schemas/notes.ts'
import { canonicalMac, canonicalUuid } from './addresses.ts'
import { formatCpuset, parseCpuset } from './cpuset.ts'
import { canonicalIp } from './ip.ts'
import { type Base, formatHex, parseInteger, parseUnsigned } from './numbers.ts'
import { packetFieldReader } from './packet-fields.ts'

/** How libvirt reads a kind of value and prints it again. The grammar names one with `v:kind`. */
export interface Kind {
  /** The value as libvirt prints it, or undefined where libvirt cannot read it. */
  canonical(text: string): string | undefined
  /** Completes "it takes …". */
  readonly expected: string
  /** True where libvirt passes over a value that it cannot read, rather than refuse it. */
  readonly forgiving?: boolean
  /** For a number that goes with a unit attribute. */
  readonly size?: { readonly assumedUnit: string; readonly printedUnit: string }
}

const PLAIN_NUMBER = /^(?:0|[1-9]\d{0,14})$/

function decimal(parse: typeof parseInteger, base: 10 | 'c', expected: string): Kind {
  return { expected, canonical: (text) => (PLAIN_NUMBER.test(text) ? text : parse(text, base)?.toString()) }
}

function unsigned(base: Base, print: (value: bigint) => string, expected: string): Kind {
  return {
    expected,
    canonical(text: string): string | undefined {
      const value = parseUnsigned(text, base)
      return value === undefined ? undefined : print(value)
    },
  }
}

function canonicalCpuset(text: string): string | undefined {
  if (/^(?:0|[1-9]\d{0,2})$/.test(text)) return text
  const mask = parseCpuset(text)
  return mask ? formatCpuset(mask) : undefined
}

function usbFilterId(text: string, digits: number): string | undefined {
  const value = parseInteger(text, 'c')
  if (value === undefined) return undefined
  return value < 0n ? '-1' : `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`
}

/** Two decimal digits on each side of the point; a lone one after it is tenths. */
function usbVersion(text: string): string | undefined {
  const [, major, minor = ''] = /^(\d{1,2})\.(\d{1,2})$/.exec(text) ?? []
  return major ? `${Number(major)}.${minor.padEnd(2, '0')}` : text === '-1' ? text : undefined
}

function timestamp(text: string): string | undefined {
  const [year, month = 1, ...rest] =
    /^(\d+)-(\d+)-(\d+)T(\d+):(\d+):(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
  const time = new Date(year === undefined ? Number.NaN : Date.UTC(year, month - 1, ...rest))
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString().slice(0, -5)
}

function permissions(text: string): string | undefined {
  const bits = parseUnsigned(text, 8)
  return bits !== undefined && bits <= 0o777n ? `0${bits.toString(8)}` : undefined
}

const integer = decimal(parseUnsigned, 10, 'a whole number, 0 or more')
const integer32: Kind = {
  expected: 'a whole number from 0 to 4294967295',
  canonical(text: string): string | undefined {
    const value = integer.canonical(text)
    return Number(value) < 2 ** 32 ? value : undefined
  },
}
const anyText: Kind = { expected: 'text', canonical: (text) => text }
const C_NUMBER = 'a whole number, decimal or hexadecimal with 0x'

function hex(digits: number): Kind {
  const printed = new RegExp(`^0x[\\da-f]{${digits}}$`)
  const { canonical, expected } = unsigned('c', (value) => formatHex(value, digits), C_NUMBER)
  return { expected, canonical: (text) => (printed.test(text) ? text : canonical(text)) }
}

const kinds = new Map<string, (...parameters: string[]) => Kind>([
  ['text', () => anyText],
  ['unit', () => anyText],
  ['trimmed', () => ({ expected: 'text', canonical: (text) => text.trim() })],
  ['lowercase', () => ({ expected: 'text', canonical: (text) => text.toLowerCase() })],
  ['integer', () => integer],
  ['integer32', () => integer32],
  ['signed', () => decimal(parseInteger, 10, 'a whole number')],
  ['c-integer', () => decimal(parseUnsigned, 'c', C_NUMBER)],
  ['c-signed', () => decimal(parseInteger, 'c', C_NUMBER)],
  ['hex', (digits = '1') => hex(Number(digits))],
  [
    'bare-hex',
    (digits = '1') => unsigned(16, (value) => formatHex(value, Number(digits)), 'a hexadecimal number'),
  ],
  [
    'octal',
    (digits = '1') =>
      unsigned(8, (value) => value.toString(8).padStart(Number(digits), '0'), 'an octal number'),
  ],
  [
    'size',
    (assumedUnit = 'KiB', printedUnit = assumedUnit) => ({ ...integer, size: { assumedUnit, printedUnit } }),
  ],
  ['mac', () => ({ expected: 'a MAC address such as 52:54:00:12:34:56', canonical: canonicalMac })],
  ['uuid', () => ({ expected: 'a UUID of 32 hexadecimal digits', canonical: canonicalUuid })],
  ['ip', () => ({ expected: 'an IPv4 or IPv6 address', canonical: canonicalIp })],
  [
    'usb-filter',
    (digits) => ({ expected: `${C_NUMBER}, or -1`, canonical: (text) => usbFilterId(text, Number(digits)) }),
  ],
  ['usb-version', () => ({ expected: 'a version such as 2.00, or -1', canonical: usbVersion })],
  ['timestamp', () => ({ expected: 'a time such as 2030-01-31T23:59:00', canonical: timestamp })],
  ['permissions', () => ({ expected: 'permissions in octal, up to 0777', canonical: permissions })],
  [
    'filter',
    (field = '') => ({
      expected: 'a value for this field',
      canonical: packetFieldReader(field),
      forgiving: true,
    }),
  ],
  ['cpuset', () => ({ expected: 'a list such as 0-3,^2,8 that is not empty', canonical: canonicalCpuset })],
])

const madeKinds = new Map<string, Kind | undefined>()

/** The kind that an annotation such as `hex 2` names. */
export function kindNamed(annotation: string): Kind | undefined {
  let kind = madeKinds.get(annotation)
  if (!kind) {
    const [name = '', ...parameters] = words(annotation)
    kind = kinds.get(name)?.(...parameters)
    madeKinds.set(annotation, kind)
  }
  return kind
}
