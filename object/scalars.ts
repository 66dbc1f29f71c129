import { words } from '../schemas/notes.ts'
import type { ValueShape } from '../schemas/shape/values.ts'

/**
 * What stands for an attribute's value or an element's text.
 * - `number`: a decimal number that always fits a JavaScript number.
 * - `numeric`: a number that may need a string, since it has 64 bits or may be hexadecimal.
 * - `either`: a number or any text, such as a filter's port, which may name a variable.
 * - `string`: all else. That includes digits which libvirt reads as octal or hexadecimal, as in `755`.
 */
export type ScalarForm = 'number' | 'numeric' | 'either' | 'string'

const DECIMAL_KINDS = new Set(['integer', 'integer32', 'signed', 'size'])
const PREFIXED_KINDS = new Set(['c-integer', 'c-signed', 'hex'])
const SMALL_DATATYPE = /^(unsigned)?(int|short|byte)$/i

/** A whole number in any of the spellings that libvirt reads. */
export const NUMBER_SPELLING = /^\s*[+-]?(\d+|0[xX][\da-fA-F]+)\s*$/

export function scalarForm({ kind, datatypes }: ValueShape): ScalarForm {
  const [reading = ''] = words(kind)
  const types = datatypes.map(({ data }) => data.type)
  if (PREFIXED_KINDS.has(reading)) return 'numeric'
  if (DECIMAL_KINDS.has(reading)) {
    return types.length > 0 && types.every((type) => SMALL_DATATYPE.test(type)) ? 'number' : 'numeric'
  }
  const takesNumber = types.some((type) => type === 'double' || SMALL_DATATYPE.test(type))
  return takesNumber && (reading === '' || reading === 'filter') ? 'either' : 'string'
}

/** A number, if the setting takes one and the number prints back as the same text; otherwise the text. */
export function scalarOf(text: string, form: ScalarForm): string | number {
  const isExact = form !== 'string' && /^(0|-?[1-9]\d*)$/.test(text) && Number.isSafeInteger(Number(text))
  return isExact ? Number(text) : text
}

/** The value that `true` or `false` stands for. YAML 1.1 turns a bare yes, no, on or off into those. */
export function wordForBoolean(value: boolean, { listed }: ValueShape): string | undefined {
  const [word, another] = (value ? ['yes', 'on', 'true'] : ['no', 'off', 'false']).filter((one) =>
    listed.has(one),
  )
  return another === undefined ? word : undefined
}
