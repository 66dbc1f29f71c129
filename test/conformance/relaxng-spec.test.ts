import { describe, expect, test } from 'vitest'
import { Matcher } from '../../relaxng/matcher.ts'
import { writeSchema } from '../../relaxng/write/schema.ts'
import { hasReference } from '../../tools/reference.ts'
import { parseXml } from '../../xml/parse.ts'
import { loadFiles } from '../relaxng/schema-files.ts'
import { childrenNamed, readSuite, resources } from './relaxng-suite.ts'

describe.skipIf(!hasReference)('the RELAX NG test suite', () => {
  const { cases, inside } = hasReference ? readSuite('spectest.xml') : { cases: [] }

  test('is read whole', () => expect(cases).toHaveLength(385))

  test.each(cases)('case at line $line', ({ element }) => {
    const load = (schema) => loadFiles({ 'schema.rng': inside(schema), ...resources(element, inside) })
    const [correct] = childrenNamed(element, 'correct')
    if (!correct) {
      const [incorrect] = childrenNamed(element, 'incorrect')
      expect(() => load(incorrect)).toThrow(expect.objectContaining({ code: 'invalid-schema' }))
      return
    }
    const schema = load(correct)
    for (const pattern of [schema, loadFiles({ 'written.rng': writeSchema(schema) })]) {
      const matcher = new Matcher(pattern)
      for (const verdict of ['valid', 'invalid']) {
        for (const document of childrenNamed(element, verdict).map(inside))
          expect(matcher.matches(parseXml(document).root), document).toBe(verdict === 'valid')
      }
    }
  })
})
