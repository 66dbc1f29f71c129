import type { ElementSlot } from '../schemas/shape.ts'
import { list, quote } from '../validate/messages/words.ts'
import { kindOf } from './fields.ts'
import { type Mapping, mappingOf, SEQUENCE_KEY, type ValueProperty, type Variant } from './mapping.ts'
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

/** The values of an element's tag for which `holds` is true, as "type 'block' or 'dir' in <disk>". */
function tagValuesWhere(slot: ElementSlot, holds: (variant: Variant) => boolean): string | undefined {
  const mapping = mappingOf(slot)
  const values = [...(mapping.tag?.values.listed.keys() ?? [])].filter((value) =>
    holds(mapping.variant(value)),
  )
  return values.length > 0 ? `${mapping.tag?.key} ${list(values.map(quote))} in <${slot.name}>` : undefined
}

export function noSuchProperty(
  key: string,
  { properties, sequence }: Variant,
  slot: ElementSlot,
  parent: ElementSlot | undefined,
): string {
  if (sequence.has(key)) return `it belongs in '${SEQUENCE_KEY}', which keeps the order: [{ ${key}: … }]`
  const inChild = ({ children }: Variant): boolean => {
    const child = children.get(slot.name)
    return child !== undefined && mappingOf(child.slot).widest.properties.has(key)
  }
  const needed =
    tagValuesWhere(slot, (variant) => variant.properties.has(key)) ??
    (parent && tagValuesWhere(parent, inChild))
  if (needed) return `this property needs ${needed}`
  const known = [...properties.keys(), ...(sequence.size > 0 ? [SEQUENCE_KEY] : [])]
  // Other mappings write '@type' for an attribute, and a plural for an array.
  const bare = key.replace(/^@|s$/, '')
  if (known.includes(bare)) return `no such property; did you mean ${quote(bare)}?`
  return `no such property; ${advice(key, known, known.length > 0 ? `use ${list(known.map(quote))}` : 'write {}')}`
}
