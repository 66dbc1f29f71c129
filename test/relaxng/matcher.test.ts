import { describe, expect, it } from 'vitest'
import { loadSchema } from '../../relaxng/load.ts'
import { Matcher } from '../../relaxng/matcher.ts'
import { parseXml } from '../../xml/parse.ts'

const matcherFor = (schema, maxTableSize?) =>
  new Matcher(
    loadSchema('test.rnc', () => schema),
    maxTableSize,
  )
const rootOf = (xml) => parseXml(xml, { maxDepth: 100_000 }).root

describe('Matcher', () => {
  it.each([
    ['element b { empty }, element c { empty }', '<a><b/> <c/></a>', '<a><c/><b/></a>'],
    ['element b { empty } & element c { empty }', '<a><c/><b/></a>', '<a><c/></a>'],
    ['attribute x { text }, attribute y { "1" }', '<a y=" 1 " x=""/>', '<a y="2" x=""/>'],
    ['xsd:int', '<a>1<!-- -->2<![CDATA[3]]></a>', '<a/>'],
    ['xsd:int?', '<a> </a>', '<a>x</a>'],
    ['list { xsd:int+ }', '<a>1 2</a>', '<a>1 x</a>'],
    ['xsd:token - "no"', '<a>yes</a>', '<a> no</a>'],
    ['xsd:QName', '<a xmlns:p="urn:p">p:x</a>', '<a>p:x</a>'],
    ['mixed { element b { empty } }', '<a>x<b/>y</a>', '<a>x<b>y</b></a>'],
    ['element * - b { empty }*', '<a><__proto__/><b xmlns="urn:p"/></a>', '<a><b/></a>'],
    [
      '(element b { "1" }, element c { empty }) | (element b { xsd:int }, element d { empty })',
      '<a><b>1</b><d/></a>',
      '<a><b>2</b><c/></a>',
    ],
  ])('%s', (content, good, bad) => {
    const matcher = matcherFor(`element a { ${content} }`)
    expect([good, bad, good].map((xml) => matcher.matches(rootOf(xml)))).toEqual([true, false, true])
  })

  it('does not recurse on the depth of the input', () => {
    const matcher = matcherFor('start = a\na = element a { a? }')
    expect(matcher.matches(rootOf('<a>'.repeat(50_000) + '</a>'.repeat(50_000)))).toBe(true)
  })

  it('does not grow with the names and values of the input', () => {
    const matcher = matcherFor('element a { element * { attribute * { text }*, xsd:int }* }')
    const sizeAfter = (count) => {
      const children = Array.from(
        { length: count },
        (_, n) => `<e${n} xmlns="urn:${n}" a${n}="${n}">${n}</e${n}>`,
      )
      expect(matcher.matches(rootOf(`<a>${children.join('')}</a>`))).toBe(true)
      return matcher.tableSize
    }
    expect(sizeAfter(10)).toBe(sizeAfter(1000))
  })

  it('stays bounded and right over the subsets of an interleave', () => {
    const names = [...'cdefghijkl']
    const content = names.map((name) => `element ${name} { empty }?`).join(' & ')
    const matcher = matcherFor(`element a { element b { ${content} }* }`, 200)
    const subsets = Array.from({ length: 1024 }, (_, bits) => names.filter((_, bit) => (bits >> bit) & 1))
    const children = subsets.map((subset) => `<b>${subset.map((name) => `<${name}/>`).join('')}</b>`).join('')
    expect(matcher.matches(rootOf(`<a>${children}</a>`))).toBe(true)
    expect(matcher.matches(rootOf(`<a>${children}<b><c/><c/></b></a>`))).toBe(false)
    expect(matcher.tableSize).toBeLessThan(250)
  })
})
