import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { createDatatype, xsdLibrary } from '../../relaxng/datatypes/library.ts'
import { namespacesInScope } from '../../relaxng/derivatives/text-classifier.ts'
import { hasReference, referenceFolder } from '../../tools/reference.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, findAttribute, ownText } from '../../xml/tree.ts'

function check(type, test) {
  const allows = (text, name?, value?) =>
    createDatatype(xsdLibrary, type, name ? [{ name, value }] : []).allows(text, namespacesInScope(test))
  const text = ownText(test)
  const [first, second] = childElements(test).map(ownText)
  switch (test.name) {
    case 'valid':
      return allows(text)
    case 'invalid':
      return !allows(text)
    case 'length': {
      const length = Number(findAttribute(test, 'value').value)
      return allows(text, 'length', `${length}`) && !allows(text, 'length', `${length + 1}`)
    }
    case 'lessThan':
      return allows(first, 'maxExclusive', second) && !allows(second, 'maxInclusive', first)
    case 'incomparable':
      return !allows(first, 'maxExclusive', second) && !allows(second, 'maxExclusive', first)
    case 'equiv': {
      const canonical = (value) =>
        createDatatype(xsdLibrary, type).canonical(ownText(value), namespacesInScope(value))
      const classes = childElements(test).map((members) => [
        ...new Set(childElements(members).map(canonical)),
      ])
      const values = classes.flat()
      return (
        !values.includes(undefined) &&
        values.length === classes.length &&
        new Set(values).size === values.length
      )
    }
    default:
      return false
  }
}

describe.skipIf(!hasReference)('the XSD datatype suite', () => {
  it('passes every case that needs no entity declaration, which the XML parser refuses', () => {
    const { root } = parseXml(readFileSync(join(referenceFolder, 'suites/relaxng/xsdtest.xml')))
    const cases = childElements(root).flatMap((datatype) =>
      childElements(datatype).map((test) => ({ type: findAttribute(datatype, 'name').value, test })),
    )
    const failures = cases.filter(({ type, test }) => !check(type, test))
    expect(cases.length).toBeGreaterThan(250)
    expect(failures.map(({ type, test }) => `${type} ${test.name} ${ownText(test).trim()}`)).toEqual([
      'ENTITY valid foo',
      'ENTITIES valid foo bar',
    ])
  })
})
