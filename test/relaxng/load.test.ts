import { describe, expect, test } from 'vitest'
import { createSchemaLoader } from '../../relaxng/load.ts'
import { loadCompact, loadFiles, outline } from './schema-files.ts'

const rng = 'xmlns="http://relaxng.org/ns/structure/1.0"'
const content = (pattern, rest = '') =>
  outline(loadCompact(`namespace v = "urn:v"\nstart = element r { ${pattern} }\n${rest}`)).replace(
    '#0; r: ',
    '',
  )
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')

describe('annotations', () => {
  test('wrap what they stand on, inside a repetition', () => {
    expect(content('## One\n## line.\n[ v:since = "9" ] attribute a { [ v:is = "s" ] "x" | "y" }?')).toBe(
      'choice([since=9 documentation=One line.]@a(choice([is=s]token"x", token"y")), empty)',
    )
  })

  test("of a reference go outside the definition's", () => {
    expect(content('[ v:a = "1" ] d', '[ v:a = "2" ] d = [ v:a = "3" ] (text)')).toBe('[a=1][a=2][a=3]text')
  })

  test('keep an empty, but not a notAllowed', () => {
    expect(content('empty, [ v:a = "1" ] empty, (text | [ v:a = "2" ] notAllowed)')).toBe(
      'group([a=1]empty, text)',
    )
  })

  test('of a combined definition wrap only that part', () => {
    expect(content('d', 'd = "a"\n[ v:a = "1" ] d |= "b"\nd |= "c"')).toBe(
      'choice(token"a", [a=1]token"b", token"c")',
    )
  })

  test('do not make a restriction apply', () => {
    expect(content('(attribute * { text }, [ v:a = "1" ] empty)+')).toContain('oneOrMore(group(')
  })

  test('are read from XML syntax', () => {
    const a = 'xmlns:a="http://relaxng.org/ns/compatibility/annotations/1.0"'
    const schema = `<element ${rng} ${a} name="r" a:__proto__="1"><a:documentation>Two
      lines.</a:documentation><empty/></element>`
    expect(outline(loadFiles({ 'a.rng': schema }))).toBe('[__proto__=1 documentation=Two lines.]#0; r: empty')
  })
})

describe('files', () => {
  test('a definition is one object for all references', () => {
    const { members } = loadCompact('start = element r { d, d }\nd = element a { empty } | text').content
    expect(members[0]).toBe(members[1])
  })

  test('are found from the including file, in either syntax, and can be overridden', () => {
    const files = {
      'top/a.rnc': 'include "../lib/b.rng" { d = "new" }',
      'lib/b.rng': `<grammar ${rng}><define name="d"><text/></define>
        <start xml:base="sub/"><externalRef href="c%20d.rnc"/></start></grammar>`,
      'lib/sub/c d.rnc': 'grammar { start = element r { parent d } }',
    }
    expect(outline(loadFiles(files))).toBe('#0; r: token"new"')
  })

  test('are read once by a loader', () => {
    const read = []
    const load = createSchemaLoader((path) => {
      read.push(path)
      return path === 'common.rnc' ? 'start = element r { empty }' : 'include "common.rnc"'
    })
    expect(outline(load('a.rnc'))).toBe(outline(load('b.rnc')))
    expect(read).toEqual(['a.rnc', 'common.rnc', 'b.rnc'])
  })

  test.each(['utf8', 'utf16le'])('may be saved as %s with a byte order mark and CRLF', (encoding) => {
    const bytes = Buffer.from('\uFEFF## É\r\nelement r { """a\r\nb""" }\r\n', encoding)
    expect(outline(loadCompact(bytes))).toBe('[documentation=É]#0; r: token"a\\nb"')
  })

  test('the restrictions can be skipped', () => {
    expect(outline(loadFiles({ 'a.rnc': 'text' }, { restrictions: false }))).toBe('text')
  })
})

describe('a bad schema', () => {
  test.each([
    ['start = element r {\n  missing }', "a.rnc:2:3: 'missing' is not defined"],
    ['start = element r { x, y }', "a.rnc:1:21: 'x' is not defined\na.rnc:1:24: 'y' is not defined"],
    ['element \\x{72} { text, text | empty }', "a.rnc:1:29: ',' and '|' cannot be mixed without parentheses"],
    ['element r { text text }', "a.rnc:1:18: expected ',', '|', '&' or '}' but found the keyword 'text'"],
    [
      'start = element r { empty }\nlist = text',
      "a.rnc:2:1: expected a definition but found the keyword 'list'",
    ],
    ['element r { "a }', 'a.rnc:1:13: this string has no closing quote'],
    ['element r { empty', "a.rnc:1:11: this '{' is never closed"],
    ['[ v:a = "1" ] element r { empty }', "a.rnc:1:3: the prefix 'v' is not declared"],
    ['start = d\nd = element r { empty }\nd = text', "a.rnc:3:1: 'd' is already defined at a.rnc:2:1"],
    ['start = d\nd = d', "a.rnc:2:5: 'd' refers to itself with no element in between"],
    ['include "b.rnc"', "a.rnc:1:9: cannot read 'b.rnc': no such file"],
    ['include "./a.rnc"', "a.rnc:1:9: 'a.rnc' includes itself"],
    ['element r { xsd:nothing }', /^a.rnc:1:13: .*nothing/],
    ['element r { xsd:int "x" }', "a.rnc:1:13: 'x' is not a valid int"],
    [
      'element r { attribute a { text }, attribute a { text }? }',
      "a.rnc:1:13: in element 'r', duplicate attribute: attribute 'a' (a.rnc:1:13) and attribute 'a' (a.rnc:1:35)",
    ],
    ['element r { element a { text } & element * { text } }', /overlap: element 'a' .* and element '\*'/],
    ['element r { xsd:int, element a { text } }', /datatype 'int' .* cannot be joined to element 'a'/],
  ])('%j is refused with its place and cause', (schema, message) => {
    expect(() => loadCompact(schema)).toThrow(message)
  })

  test.each([
    ['brackets', { 'a.rnc': '('.repeat(100_000) }],
    ['size', { 'a.rnc': ' '.repeat(11 * 2 ** 20) }],
    [
      'a wide choice that is widely shared',
      {
        'a.rnc': `start = element r { ${lines(2_000, (i) => `(d | element e${i} { empty }),`)} text }
      d = ${lines(2_000, (i) => `element d${i} { empty } |`)} text`,
      },
    ],
    ['a name', { 'a.rnc': 'é𐌀'.repeat(3_000_000) }],
    ['XML', { 'a.rng': `<group ${rng}>`.repeat(100_000) }],
    ['references', { 'a.rnc': `start = d0\n${lines(10_000, (i) => `d${i} = d${i + 1}`)}` }],
    [
      'references, defined from the inside out',
      {
        'a.rnc': `start = element r { ${lines(5_000, (i) => `d${i},`)} text }
          d0 = text\n${lines(5_000, (i) => `d${i + 1} = d${i}+`)}`,
      },
    ],
    [
      'files that double',
      Object.fromEntries(
        Array.from({ length: 40 }, (_, i) => [
          `${i}.rnc`,
          i < 39 ? `external "${i + 1}.rnc" | external "${i + 1}.rnc"` : 'text',
        ]),
      ),
    ],
  ])('is refused past a limit: %s', (_, files) => {
    expect(() => loadFiles(files)).toThrow(
      expect.objectContaining({ code: 'invalid-schema', message: expect.stringMatching(/more than|deep/) }),
    )
  })
})

test('references that double and long chains of elements load without being expanded', () => {
  const doubling = lines(100, (i) => `d${i} = d${i + 1}, d${i + 1}`)
  const chain = lines(10_000, (i) => `e${i} = element e { e${i + 1} }`)
  const schema = loadCompact(`start = element r { d0 }\n${doubling}\nd100 = e0\n${chain}\ne10000 = empty`)
  expect(schema.content.members).toHaveLength(2)
})
