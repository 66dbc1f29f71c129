import { describe, expect, it } from 'vitest'
import { Matcher } from '../../relaxng/matcher.ts'
import { vocabularyOf } from '../../tools/comparison/vocabulary.ts'
import { generate, generateFor } from '../../tools/generator/generator.ts'
import { mutate, mutations } from '../../tools/generator/mutations.ts'
import { PathFilter, Place } from '../../tools/generator/places.ts'
import { Random } from '../../tools/generator/random.ts'
import { regexExamples } from '../../tools/generator/regex-examples.ts'
import { toXml } from '../../tools/generator/sample.ts'
import { shrink } from '../../tools/generator/shrink.ts'
import { targetsOf } from '../../tools/generator/targets.ts'
import { exampleValues } from '../../tools/generator/values.ts'
import { parseXml } from '../../xml/parse.ts'
import { grammar } from './grammar.ts'

const shop = grammar(`
  namespace x = "urn:x"
  start = element shop { attribute open { "yes" | "no" }?, attribute sign { text }?, (element name { text } & box* & element x:note { any* }?) }
  box = element box {
    ((attribute kind { "tin" }, attribute size { xsd:int { minInclusive = "3" maxInclusive = "9" } })
      | (attribute kind { "bag" }, element tags { list { ("a" | "b")+ } })
      | (attribute kind { "never" }, element dead { notAllowed })),
    box?
  }
  any = element * { (attribute * { text } | text | any)* }`)
const matcher = new Matcher(shop)
const isValid = (xml: string) => {
  const { root, findings } = parseXml(xml)
  return root !== undefined && findings.length === 0 && matcher.matches(root)
}
const focused = (filter?: PathFilter) =>
  [...targetsOf(shop, filter)].map((target) => toXml(generateFor(target, new Random(1)).root))

describe('the generator', () => {
  it('reaches every element, attribute and value with a small valid document', () => {
    const documents = focused()
    expect(documents.filter((xml) => !isValid(xml))).toEqual([])
    expect(documents).toContain("<shop open='no'><name>a</name></shop>")
    for (const part of [
      "open='yes'",
      "kind='tin' size='3'",
      '<tags>a<',
      '<tags>b<',
      '</box></box>|/></box>',
      'ns1:note',
      'anything=',
    ]) {
      expect(documents.join('\n')).toMatch(new RegExp(part))
    }
  })

  it('leaves out a branch that nothing can match', () => {
    expect(focused().join()).not.toContain('never')
    expect(vocabularyOf(shop).join()).not.toContain('never')
  })

  it('keeps to a path, with or without its prefix', () => {
    expect(new Set([...targetsOf(shop, new PathFilter('/shop/box/tags'))].map(({ path }) => path))).toEqual(
      new Set(['/shop/box/tags']),
    )
    expect(focused(new PathFilter('/shop/x:note')).filter((xml) => xml.includes(':note'))).not.toEqual([])
    expect(focused(new PathFilter('/shop/bo'))).toEqual([])
  })

  it('makes varied valid documents, the same for one seed', () => {
    const run = (seed: number) => {
      const random = new Random(seed)
      return Array.from({ length: 200 }, () => toXml(generate(shop, random, 0.9)))
    }
    expect(run(1).filter((xml) => !isValid(xml))).toEqual([])
    expect(new Set(run(1)).size).toBeGreaterThan(100)
    expect(run(1)).toEqual(run(1))
    expect(run(1)).not.toEqual(run(2))
  })
})

describe('example values', () => {
  const examplesOf = (datatype: string) => {
    const [pattern] = Place.of(grammar(`element a { ${datatype} }`)).children.get('a').values
    return exampleValues(pattern)
  }

  it('include the boundaries and nothing past them', () => {
    expect(examplesOf('xsd:int { minExclusive = "3" maxInclusive = "5" }').toSorted()).toEqual(['4', '5'])
    expect(examplesOf('xsd:unsignedLong')).toContain('18446744073709551615')
    expect(examplesOf('xsd:string { maxLength = "7" }')).toContain('aaaaaaa')
    expect(examplesOf('xsd:string { pattern = "[ab]" } - "a"')).toEqual(['b'])
  })

  it('take every alternative, character and extreme count of a regular expression', () => {
    const examples = regexExamples('(x|y[0-3]{2,5})z?')
    expect(examples.filter((text) => !/^(x|y[0-3]{2,5})z?$/.test(text))).toEqual([])
    for (const part of [/x/, /0/, /1/, /2/, /3/, /y\d{2}z?$/, /\d{5}/, /z$/, /[^z]$/]) {
      expect(
        examples.some((text) => part.test(text)),
        String(part),
      ).toBe(true)
    }
  })
})

describe('mutations', () => {
  const top = Place.of(shop)

  it.each(Object.entries(mutations))('%s changes a document and keeps it well-formed', (_, mutation) => {
    const random = new Random(3)
    const changed = Array.from({ length: 50 }, () => generate(shop, random, 0.9)).flatMap((root) => {
      const mutant = mutation(root, top.children.get('shop'), random)
      return mutant && toXml(mutant) !== toXml(root) ? [toXml(mutant)] : []
    })
    expect(changed.length).toBeGreaterThan(0)
    expect(changed.flatMap((xml) => parseXml(xml).findings)).toEqual([])
  })

  it('give both valid and invalid documents', () => {
    const random = new Random(4)
    const verdicts = [...targetsOf(shop)].map((target) =>
      isValid(toXml(mutate(generateFor(target, random, { richness: 0.5 }), top, random))),
    )
    expect(new Set(verdicts)).toEqual(new Set([true, false]))
  })
})

it('shrinks a document to what a property needs', () => {
  const [target] = targetsOf(shop, new PathFilter('/shop/box/@size'))
  const { root } = generateFor(target, new Random(5), { richness: 1 })
  expect(toXml(shrink(root, (candidate) => toXml(candidate).includes('size=')))).toMatch(
    /^<shop>(<box>)*<box size='\d'\/>(<\/box>)*<\/shop>$/,
  )
})
