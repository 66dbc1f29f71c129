import { RelaxNGValidator, XmlDocument } from 'libxml2-wasm'
import { expect, test } from 'vitest'
import { writeSchema } from '../../relaxng/write/schema.ts'
import { sampleSchema } from './sample-schema.ts'
import { loadCompact, loadFiles, outline } from './schema-files.ts'

const original = loadCompact(sampleSchema)
const written = writeSchema(original)

test('a written schema reads back the same, with its documentation and no other annotation', () => {
  const reread = loadFiles({ 'a.rng': written })
  expect(outline(reread)).toBe(outline(original).replace('[since=2]', ''))
  expect(writeSchema(reread)).toBe(written)
})

test('elements and shared patterns are defined once, under readable names', () => {
  const names = [...written.matchAll(/<define name='(.*)'/g)].map((match) => match[1])
  expect(names.toSorted()).toEqual(['any', 'box', 'item', 'note', 'shelf', 'size-attribute'])
})

test('a deep pattern is written within the nesting that XML parsers allow', () => {
  const chain = Array.from({ length: 150 }, (_, i) => `d${i} = ("${i}", d${i + 1})?`).join('\n')
  const deep = loadCompact(`start = element r { list { d0 } }\n${chain}\nd150 = "end"`)
  expect(outline(loadFiles({ 'a.rng': writeSchema(deep) }))).toBe(outline(deep))
})

test('libxml2 validates with a written schema', () => {
  const validator = RelaxNGValidator.fromDoc(XmlDocument.fromString(written))
  const validate = (size) =>
    validator.validate(XmlDocument.fromString(`<shelf><box size='${size}'/></shelf>`))
  expect(() => validate(12)).not.toThrow()
  expect(() => validate(0)).toThrow()
})
