import fc from 'fast-check'
import { expect, test } from 'vitest'
import { writeSchema } from '../../relaxng/write/schema.ts'
import { fuzz, fuzzOptions } from '../support/fuzz.ts'
import { sampleSchema } from './sample-schema.ts'
import { loadCompact, loadFiles } from './schema-files.ts'

/** A schema with a few pieces removed, or replaced by others of its own or by noise. */
function mutations(pieces) {
  const replacement = fc.oneof(fc.constant(''), fc.constantFrom(...pieces), fc.string({ unit: 'binary' }))
  const change = fc.tuple(fc.nat(pieces.length - 1), replacement)
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const replaced = new Map(changes)
    return pieces.map((piece, index) => replaced.get(index) ?? piece).join('')
  })
}

test.each([
  ['a.rnc', sampleSchema.split(/(?<=\s)/)],
  ['a.rng', writeSchema(loadCompact(sampleSchema)).split(/(?<=[\n'])/)],
])('a damaged %s loads and can be written, or is refused with a place', fuzzOptions, (path, pieces) => {
  const property = fc.property(mutations(pieces), (text) => {
    let schema = null
    try {
      schema = loadFiles({ [path]: text })
    } catch (error) {
      expect(error.code).toBe('invalid-schema')
      expect(error.message).toMatch(/^a\.rn[cg]:\d+:\d+: \S/)
      return
    }
    expect(() => loadFiles({ 'b.rng': writeSchema(schema) })).not.toThrow()
  })
  fuzz(property, 500)
})
