import fc from 'fast-check'
import { expect, it } from 'vitest'
import { normalize, toObject, toXml, VirXmlError } from '../../index.ts'
import { convert } from '../../object/text/convert.ts'
import { example } from '../support/documents.ts'
import { fuzz, fuzzOptions } from '../support/fuzz.ts'

const samples = [
  normalize(example('web.xml')).xml,
  example('lab.xml'),
  "<domain><metadata xmlns:a='urn:a'><a:b c='d'>e</a:b></metadata><os><nvram>/a</nvram></os></domain>",
  "<filter name='f'><filterref filter='a'/><rule action='drop' direction='in'><tcp dstportstart='22'/></rule></filter>",
].map((xml) => toObject(xml))

/** Every object and array in a value, with each of its keys. */
const placesIn = (value) =>
  typeof value === 'object' && value
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : []

const places = samples.flatMap(placesIn)
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'<>&\'"\r\n\t :#-\u0085\u2028'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  ),
})
const keys = fc.oneof(
  fc.constantFrom(...places.map(([, key]) => key), '__proto__', 'constructor', 'xmlns:b'),
  anyText,
)
const values = fc.oneof(
  anyText,
  fc.constantFrom(...places.map(([holder, key]) => holder[key])),
  fc.anything({
    key: keys,
    maxDepth: 2,
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSparseArray: true,
  }),
)

/** A result, or undefined after a VirXmlError. Any other error fails the test. */
function attempt(call) {
  try {
    return call()
  } catch (error) {
    if (!(error instanceof VirXmlError) || error.diagnostics.length === 0) throw error
  }
}

function expectRoundTrips(xml) {
  const object = toObject(xml)
  expect(toObject(toXml(JSON.parse(JSON.stringify(object))))).toEqual(object)
  for (const to of ['json', 'yaml']) expect(toObject(convert(convert(xml, { to }).text).text)).toEqual(object)
}

it('refuses a changed object, or prints XML that makes every round trip', fuzzOptions, () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.option(keys, { freq: 2 }), values), {
    minLength: 1,
    maxLength: 2,
  })
  let printed = 0
  fuzz(
    fc.property(fc.constantFrom(...samples), changes, (sample, list) => {
      const object = structuredClone(sample)
      const targets = placesIn(object)
      for (const [at, newKey, value] of list) {
        const [holder, key] = targets[at % targets.length]
        if (newKey === null || Array.isArray(holder)) holder[key] = value
        else
          Object.defineProperty(holder, newKey, {
            value,
            enumerable: true,
            configurable: true,
            writable: true,
          })
      }
      const xml = attempt(() => toXml(object))
      if (xml === undefined) return
      printed++
      expectRoundTrips(xml)
    }),
    400,
  )
  expect(printed).toBeGreaterThan(10)
})

it('refuses damaged JSON or YAML, or turns it into XML that makes every round trip', fuzzOptions, () => {
  const texts = samples.flatMap((sample) => ['json', 'yaml'].map((to) => convert(toXml(sample), { to }).text))
  const insertion = fc.oneof(
    anyText,
    fc.constantFrom('&a ', '*a', '<<: ', '? ', '!!str ', '- ', '|\n', '[', '{', '---\n'),
  )
  fuzz(
    fc.property(fc.constantFrom(...texts), fc.nat(), fc.nat(8), insertion, (text, place, removed, added) => {
      const at = place % text.length
      const result = attempt(() =>
        convert(text.slice(0, at) + added + text.slice(at + removed), { to: 'xml' }),
      )
      if (result) expectRoundTrips(result.text)
    }),
    80,
  )
})
