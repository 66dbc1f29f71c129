import { describe, expect, test } from 'vitest'
import { readCompact } from '../../relaxng/syntax/compact.ts'
import { readXmlSyntax } from '../../relaxng/syntax/xml.ts'
import { hasReference } from '../../tools/reference.ts'
import { ownText } from '../../xml/tree.ts'
import { loadFiles } from '../relaxng/schema-files.ts'
import { childrenNamed, readSuite, resources } from './relaxng-suite.ts'

/** A syntax tree without places, the context of values, or the extensions of the files it names. */
function comparable(syntax) {
  const replace = (key, value) => {
    if (['at', 'prefixes', 'defaultNamespace'].includes(key)) return undefined
    return key === 'path' ? value.replace(/\.rn[cg]$/, '') : value
  }
  return JSON.parse(JSON.stringify(syntax, replace))
}

describe.skipIf(!hasReference)('the compact syntax test suite', () => {
  const { cases, inside } = hasReference ? readSuite('compacttest.xml') : { cases: [] }

  test('is read whole', () => expect(cases).toHaveLength(87))

  // The suite is about translation: many of its correct cases are not complete schemas, so trees are compared.
  test.each(cases)('case at line $line', ({ element }) => {
    const [compact] = childrenNamed(element, 'compact')
    const [xml] = childrenNamed(element, 'xml')
    if (xml) {
      const text = ownText(childrenNamed(compact, 'correct')[0])
      const expected = readXmlSyntax('a.rng', inside(childrenNamed(xml, 'correct')[0]), '')
      expect(comparable(readCompact({ path: 'a.rnc', text }, ''))).toEqual(comparable(expected))
      return
    }
    const files = { 'a.rnc': ownText(childrenNamed(compact, 'incorrect')[0]), ...resources(compact, ownText) }
    expect(() => loadFiles(files, { restrictions: false })).toThrow(
      expect.objectContaining({ code: 'invalid-schema' }),
    )
  })
})
