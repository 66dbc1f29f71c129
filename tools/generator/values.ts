import { integerBounds } from '../../relaxng/datatypes/numbers.ts'
import { Matcher } from '../../relaxng/matcher.ts'
import type { Data, Pattern } from '../../relaxng/pattern.ts'
import { regexExamples } from './regex-examples.ts'

const texts = [
  'a',
  '',
  ' ',
  ' a ',
  'a b',
  'a\nb',
  '1',
  '-1',
  '/a',
  'é',
  '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~',
  'a'.repeat(300),
]
const numerals = ['1', '0', '2', '-1', '+1', '01', '-0', ' 1 ', '1.5', '1e3', 'INF', 'NaN']
const others = [
  ...['true', 'false', '0A', 'AA==', 'en', 'urn:example:a', 'P1D', '12:00:00', '---01', '--01', '--01-01'],
  ...[
    '2001',
    '2001-02',
    '2001-02-03',
    '2001-02-03T04:05:06',
    '2001-02-03T04:05:06.7Z',
    '2001-02-03T04:05:06+01:00',
  ],
]
/** Where the usual integer types end. */
const wordEdges = [7n, 8n, 15n, 16n, 31n, 32n, 63n, 64n]
  .flatMap((bits) => [2n ** bits - 1n, 2n ** bits, -(2n ** bits) - 1n])
  .map(String)

/** Values that tend to tell one datatype from another. */
export const oddValues: readonly string[] = [
  ...new Set([...texts, ...numerals, ...wordEdges, '0x1f', 'yes', 'on', 'default', 'none']),
]

const examplesByPattern = new WeakMap<Pattern, readonly string[]>()

/** Texts that a value, data or text pattern matches: a plain one first, then those at its edges. */
export function exampleValues(pattern: Pattern): readonly string[] {
  let examples = examplesByPattern.get(pattern)
  if (examples) return examples
  if (pattern.kind === 'text') return texts
  const matcher = new Matcher(pattern)
  examples = [...new Set(candidatesFor(pattern))].filter((text) => matcher.matchesText(text, pattern))
  examplesByPattern.set(pattern, examples)
  return examples
}

function candidatesFor(pattern: Pattern): string[] {
  if (pattern.kind === 'value') return [pattern.value, ` ${pattern.value} `]
  if (pattern.kind !== 'data') return []
  const fromFacets = pattern.params.flatMap(({ name, value }) => {
    if (name === 'pattern') return regexExamples(value)
    if (/length$/i.test(name)) return ['a', '1'].map((character) => character.repeat(Number(value)))
    return /Digits$/.test(name)
      ? ['9'.repeat(Number(value)), `0.${'9'.repeat(Number(value))}`]
      : around(value)
  })
  const plain = integerBounds.has(pattern.type)
    ? ['1']
    : fromFacets.filter((text) => text.trim() !== '').slice(0, 1)
  return [...plain, ...candidatesForType(pattern), ...fromFacets]
}

function candidatesForType({ type }: Data): string[] {
  if (type === 'string' || type === 'token') return texts
  const bounds = integerBounds.get(type)
  if (!bounds) return [...numerals, ...texts, ...others]
  return [...numerals, ...wordEdges, ...bounds.filter((bound) => bound !== undefined)]
}

/** A value and, for an integer, the two next to it. */
export function around(value: string): string[] {
  return /^-?\d+$/.test(value) ? [0n, 1n, -1n].map((step) => String(BigInt(value) + step)) : [value]
}
