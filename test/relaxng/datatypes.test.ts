import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createDatatype, xsdLibrary } from '../../relaxng/datatypes/library.ts'
import { RegexAutomaton } from '../../relaxng/datatypes/regex-automaton.ts'

const xsd = (type, params = {}) =>
  createDatatype(
    xsdLibrary,
    type,
    Object.entries(params).map(([name, value]) => ({ name, value })),
  )

describe('datatypes', () => {
  it.each([
    ['unsignedLong', {}, '18446744073709551615', '18446744073709551616'],
    ['int', { minInclusive: '-1' }, ' -01 ', '-2'],
    ['decimal', { maxExclusive: '1.5' }, '1.49', '1.50'],
    ['decimal', { totalDigits: '3', fractionDigits: '1' }, '012.30', '1.23'],
    ['double', { minExclusive: '0' }, '1e-9', 'NaN'],
    ['string', { maxLength: '2' }, '😀😀', 'abc'],
    ['string', { pattern: '[a-z-[aeiou]]+' }, 'xyz', ' xyz'],
    ['token', { pattern: 'a b' }, ' a\n b', 'ab'],
    ['dateTime', {}, '2024-02-29T24:00:00', '2023-02-29T00:00:00'],
    ['duration', { maxExclusive: 'P1M' }, 'P27D', 'P28D'],
    ['hexBinary', { length: '1' }, 'fF', 'f'],
    ['NCName', {}, 'é-1', 'a:b'],
    ['anyURI', {}, '/a b', '%zz'],
  ])('%s %j takes %j but not %j', (type, params, good, bad) => {
    expect([good, bad].map((text) => xsd(type, params).allows(text))).toEqual([true, false])
  })

  it('gives equal values one canonical form', () => {
    expect(xsd('integer').canonical('+007')).toBe('7')
    expect(xsd('time').canonical('13:00:00+01:00')).toBe(xsd('time').canonical('12:00:00.0Z'))
    expect(xsd('QName').canonical('a:x', { a: 'urn:n' })).toBe(xsd('QName').canonical('x', { '': 'urn:n' }))
    expect(xsd('QName').allows('constructor:x', {})).toBe(false)
  })

  it('says what is wrong with a declaration', () => {
    expect(() => xsd('number')).toThrow("no datatype 'number'")
    expect(() => createDatatype('', 'int')).toThrow("no datatype 'int'")
    expect(() => xsd('int', { length: '1' })).toThrow("no parameter 'length'")
    expect(() => xsd('int', { minInclusive: 'x' })).toThrow("not 'x'")
    expect(() => xsd('string', { pattern: '(a' })).toThrow("')' is missing")
    expect(() => xsd('string', { pattern: '(a{999}){999}' })).toThrow('too large')
  })

  it('finishes on long values that would stall a backtracking matcher', () => {
    const long = '0'.repeat(2_000_000)
    expect(xsd('string', { pattern: '(0+0*)+1' }).allows(long)).toBe(false)
    for (const type of ['decimal', 'double', 'base64Binary', 'NCName', 'dateTime', 'duration']) {
      expect(xsd(type).allows(`1.${long}!`)).toBe(false)
    }
    expect(xsd('decimal').allows(`1.${long}1`)).toBe(true)
  })
})

describe('regular expressions', () => {
  it("agree with JavaScript's where the two syntaxes overlap", () => {
    const { regex } = fc.letrec((tie) => ({
      regex: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', 'b', '[ab]', '[^a]', '.', ''),
        fc.tuple(tie('regex'), fc.constantFrom('', '|'), tie('regex')).map((parts) => parts.join('')),
        fc
          .tuple(tie('regex'), fc.constantFrom('?', '*', '+', '{2}', '{1,2}', '{2,}'))
          .map(([a, b]) => `(${a})${b}`),
      ),
    }))
    const text = fc.string({ unit: fc.constantFrom('a', 'b', '😀'), maxLength: 6 })
    fc.assert(
      fc.property(regex, text, (source, value) => {
        expect(new RegexAutomaton(source).matches(value)).toBe(new RegExp(`^(?:${source})$`, 'u').test(value))
      }),
      { seed: 1, numRuns: 2000 },
    )
  })

  it('stay right when the automaton outgrows its table', () => {
    const automaton = new RegexAutomaton('[01]*1[01]{12}')
    const noise = Array.from({ length: 5000 }, (_, index) => index.toString(2)).join('')
    expect(automaton.matches(`${noise}1${'0'.repeat(12)}`)).toBe(true)
    expect(automaton.matches(`${noise}0${'1'.repeat(12)}`)).toBe(false)
  })
})
