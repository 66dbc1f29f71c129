import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { complete } from '../editor/complete.ts'
import { hover } from '../editor/hover.ts'
import { outline } from '../editor/outline.ts'
import * as virxml from '../index.ts'
import { fixAll } from '../lint/fix.ts'
import { NEWEST_RELEASE } from '../schemas/releases.ts'
import { recordedFixtures } from '../tools/recorded-fixtures.ts'
import { parseXml } from '../xml/parse.ts'
import { codesOf, disk, errorOf, guest } from './support/documents.ts'
import { fuzz, fuzzOptions, fuzzSeed } from './support/fuzz.ts'
import { generatedSamples } from './support/generated.ts'

const samples = [
  ...recordedFixtures().map(({ inputFile }) => readFileSync(inputFile, 'utf8')),
  ...generatedSamples(fuzzSeed),
]
const ODD_VALUES = [
  '',
  ' ',
  '0',
  '-1',
  '08',
  '0x',
  '1.5',
  '1e9',
  '255',
  '65536',
  '4294967295',
  '99999999999999999999999',
  '__proto__',
  'constructor',
  '0-16383',
  '^0',
  '::',
  'none',
  '😀',
]

/** Each spoils a document at the nth place that a pattern finds. */
const spoilers = [
  [/(?<==')[^']*|(?<=>)[^<\s][^<]*/g, (value) => value],
  [/ [\w:]+='[^']*'/g, () => ''],
  [/<[\w:]+[^<>]*\/>/g, () => ''],
  [/<([\w:]+)[^<>]*(\/>|>[\s\S]*?<\/\1>)/g, (_, found) => found + found],
  [/<([\w:]+)[^<>]*(\/>|>[\s\S]*?<\/\1>)/g, (_, __, name) => `<${name}/>`],
  [/(?<=<)\w+(?=[^<>]*\/>)|\w+(?==')/g, (value) => value],
  [/[\s\S]/g, (value) => value],
]

function spoil(text, [kind, place, value]) {
  const [pattern, replace] = spoilers[kind]
  const places = [...text.matchAll(pattern)]
  const found = places[place % places.length]
  return found
    ? text.slice(0, found.index) + replace(value, ...found) + text.slice(found.index + found[0].length)
    : text
}

const values = [...new Set(samples.flatMap((text) => text.match(/(?<==')[^']*/g) ?? []))]
const spoiling = fc.tuple(
  fc.nat(spoilers.length - 1),
  fc.nat(),
  fc.oneof(fc.constantFrom(...ODD_VALUES), fc.constantFrom(...values)),
)
const documents = fc
  .tuple(
    fc.oneof(fc.constantFrom(...samples), fc.constantFrom(...samples.slice(0, 60))),
    fc.array(spoiling, { maxLength: 4 }),
  )
  .map(([text, changes]) => [changes.reduce(spoil, text), text])
const options = fc.record({
  libvirt: fc.constantFrom(undefined, undefined, '0.9.0', '7.0'),
  driver: fc.constantFrom(undefined, 'qemu', 'generic'),
  inactive: fc.boolean(),
  migratable: fc.boolean(),
  exact: fc.boolean(),
})

const calls = {
  validate: (text, _, given) => virxml.validate(text, given),
  lint: (text, _, given) => fixAll(parseXml(text), given, true),
  normalize: (text, _, given) =>
    virxml.normalize(text, { ...given, domain: given.exact ? guest(disk('vda')) : undefined }),
  format: (text) => virxml.format(text),
  probe: (text, _, given) => virxml.probe(text, given),
  match: (text, original) =>
    virxml.match(
      /<(disk|interface|controller|ip|source)\b([^<>]*\/>|[\s\S]*?<\/\1>)/.exec(text)?.[0] ?? text,
      original,
    ),
  diff: (text, original, given) => virxml.diff(text, original, given),
  editor(text, original) {
    const [document, offset] = [parseXml(text), (original.length * 7919) % (text.length + 1)]
    return [complete(document, offset, NEWEST_RELEASE), hover(document, offset), outline(document)]
  },
}

it.each(Object.keys(calls))('%s throws nothing but a VirXmlError', fuzzOptions, (name) => {
  const property = fc.property(documents, options, ([text, original], given) => {
    try {
      calls[name](text, original, given)
    } catch (error) {
      if (!(error instanceof virxml.VirXmlError)) throw error
    }
  })
  fuzz(property, 600)
})

it('takes names such as __proto__ as ordinary ones', () => {
  const text = guest("<__proto__ constructor='a'/>", "<vcpu __proto__='a'>1</vcpu>")
  expect(codesOf(virxml.lint(text))).toEqual(['unknown-attribute', 'unknown-element'])
  expect(virxml.format(text)).toContain("<vcpu __proto__='a'>")
  expect(errorOf(() => virxml.lint(text, { rules: JSON.parse('{"__proto__": "off"}') })).code).toBe(
    'invalid-option',
  )
})

it('refuses what is past a limit', () => {
  expect(codesOf(virxml.lint(' '.repeat(10 * 2 ** 20 + 1)))).toEqual(['input-too-large'])
  expect(codesOf(virxml.lint(guest('<a/>'.repeat(1e6))))).toEqual(['input-too-large'])
  expect(codesOf(errorOf(() => virxml.normalize('<a>'.repeat(257))))).toEqual(['nesting-too-deep'])
})

it.each([[undefined], [7], [{}]])('refuses %j as a document', (input) => {
  expect(errorOf(() => virxml.validate(input)).code).toBe('invalid-option')
})
