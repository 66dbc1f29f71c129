import { list, quote } from '../validate/messages/words.ts'
import { kindOf } from './fields.ts'
import { type Mapping, SEQUENCE_KEY, type ValueProperty, type Variant } from './mapping.ts'
import { advice } from './values.ts'

export function notAScalar({ values, form }: ValueProperty, value: unknown): string {
  if (typeof value === 'number' && form !== 'string')
    return `${value} is not an exact whole number; write a 64-bit number as a string, in quotes`
  const free = {
    number: 'a number',
    numeric: 'a number',
    either: 'a number or a string',
    string: 'a string',
  }[form]
  const expected = values.free ? free : list([...values.listed.keys()].map(quote))
  const isUnquoted = ['number', 'boolean'].includes(typeof value) && values.free && form === 'string'
  const remedy =
    value === null ? '; leave the property out if it has no value' : isUnquoted ? '; put it in quotes' : ''
  return `expected ${expected}, not ${kindOf(value)}${remedy}`
}

export function notAnObject({ widest }: Mapping, value: unknown): string {
  const takers = [...widest.attributes.values()].filter(
    ({ values }) => typeof value === 'string' && values.listed.has(value),
  )
  const [taker] = takers.length > 0 || widest.properties.size > 1 ? takers : widest.attributes.values()
  const remedy =
    taker && typeof value === 'string'
      ? `did you mean { ${taker.key}: … }?`
      : 'write {} for an empty element, or leave the property out'
  return `expected an object, not ${kindOf(value)}; ${remedy}`
}

export function noSuchProperty(key: string, mapping: Mapping, { properties, sequence }: Variant): string {
  if (sequence.has(key)) return `it belongs in '${SEQUENCE_KEY}', which keeps the order: [{ ${key}: … }]`
  const { tag } = mapping
  const takers = [...(tag?.values.listed.keys() ?? [])].filter((value) =>
    mapping.variant(value).properties.has(key),
  )
  if (takers.length > 0) return `this property needs ${tag?.key} ${list(takers.map(quote))}`
  const known = [...properties.keys(), ...(sequence.size > 0 ? [SEQUENCE_KEY] : [])]
  // Other mappings write '@type' for an attribute, and a plural for an array.
  const bare = key.replace(/^@|s$/, '')
  if (known.includes(bare)) return `no such property; did you mean ${quote(bare)}?`
  return `no such property; ${advice(key, known, known.length > 0 ? `use ${list(known.map(quote))}` : 'write {}')}`
}
