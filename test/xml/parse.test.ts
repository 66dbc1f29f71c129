import { describe, expect, it } from 'vitest'
import { isFatal } from '../../xml/codes.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, ownText, valueSpan } from '../../xml/tree.ts'

const codesOf = (input, limits?) => parseXml(input, limits).findings.map(({ code }) => code)
const many = (make: (index: number) => string) =>
  Array.from({ length: 10_000 }, (_, index) => make(index)).join('')

describe('a well-formed document', () => {
  it('keeps every node with its range', () => {
    const text = '<?xml version="1.0"?>\n<!-- c --><a k = "v"> <b/><?p q?><![CDATA[<]]></a >\n'
    const { children, root, findings } = parseXml(text)
    const source = ({ start, end }) => text.slice(start, end)
    expect(findings).toEqual([])
    expect(children.map(({ kind }) => kind)).toEqual(['declaration', 'text', 'comment', 'element', 'text'])
    expect(children.map(source).join('')).toBe(text)
    expect(root.children.map(source)).toEqual([' ', '<b/>', '<?p q?>', '<![CDATA[<]]>'])
    expect([root.attributes[0], valueSpan(root.attributes[0])].map(source)).toEqual(['k = "v"', 'v'])
    expect(source(valueSpan(root))).toBe(' <b/><?p q?><![CDATA[<]]>')
  })

  it('resolves references, and normalizes only the white space that is written out', () => {
    const { root } = parseXml('<a k="1\r\n2\t&#9;&quot;&amp;lt;">x\r\ny\r&#13;&#x1F600;&lt;</a>')
    expect(root.attributes[0].value).toBe('1 2 \t"&lt;')
    expect(ownText(root)).toBe('x\ny\n\r😀<')
  })

  it('takes any name as an ordinary one', () => {
    expect(codesOf('<__proto__ xmlns:constructor="u" constructor:é="1" __proto__="2"/>')).toEqual([])
    expect(codesOf('<a>&constructor;</a>')).toEqual(['invalid-reference'])
  })
})

describe('namespaces', () => {
  it('apply within their element only', () => {
    const { root } = parseXml(
      '<a xmlns:p="1"><p:b xmlns:p="2" xmlns="d" k="" p:k=""><c/></p:b><p:b/><c/></a>',
    )
    const [inner, ...later] = childElements(root)
    const names = [inner, ...inner.attributes, ...childElements(inner), ...later]
    expect(names.map(({ namespace, localName }) => `${namespace} ${localName}`)).toEqual([
      '2 b',
      ' k',
      '2 k',
      'd c',
      '1 b',
      ' c',
    ])
    expect(inner.namespaceDeclarations.map(({ name }) => name)).toEqual(['xmlns:p', 'xmlns'])
  })

  it('report an undeclared prefix at each outermost use, and read on', () => {
    const { root, findings } = parseXml('<a><q:b q:k=""><q:c/></q:b><q:d/></a>')
    expect(findings.map(({ code, node }) => `${code} ${node.name}`)).toEqual([
      'undeclared-prefix q:b',
      'undeclared-prefix q:d',
    ])
    expect(findings.some(isFatal)).toBe(false)
    expect(childElements(root)[0]).toMatchObject({ localName: 'q:b', namespace: '' })
  })
})

describe('a DOCTYPE', () => {
  it('is passed over', () => {
    expect(codesOf('<!DOCTYPE a SYSTEM "a>.dtd" [<!-- <!ENTITY --><!ELEMENT a ANY>]><a/>')).toEqual([])
  })

  it('has each entity refused by name, once', () => {
    const { findings, root } = parseXml(
      '<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt"><!ENTITY % p "x>"> %p;]><a>&e;</a>',
    )
    expect(findings.map(({ code, message }) => `${code} ${message.split("'")[1]}`)).toEqual([
      'entity-declaration e',
      'entity-declaration p',
    ])
    expect(ownText(root)).toBe('&e;')
  })
})

describe('limits', () => {
  const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth)

  it('refuse what is too deep or too large, without a tree', () => {
    expect(codesOf(nested(256))).toEqual([])
    expect(parseXml(nested(257))).toMatchObject({ root: undefined, findings: [{ code: 'nesting-too-deep' }] })
    expect(codesOf(new Uint8Array(10 * 1024 * 1024 + 1))).toEqual(['input-too-large'])
    expect(codesOf('<é/>', { maxBytes: 5 })).toEqual([])
    expect(codesOf('<é/>', { maxBytes: 4 })).toEqual(['input-too-large'])
  })

  it('can be raised past the depth of the call stack', () => {
    expect(codesOf(nested(100_000), { maxDepth: 100_000 })).toEqual([])
  })

  it('cap the findings, and say so', () => {
    const codes = codesOf(`<a>${many(() => '& ')}</a>`)
    expect(codes).toHaveLength(101)
    expect(codes.at(-1)).toBe('too-many-errors')
  })

  it('let no number of tolerated findings hide a fatal one or become one', () => {
    const undeclared = many((index) => `<p${index}:b/>`)
    expect(parseXml(`<a>${undeclared}</a>`).findings.some(isFatal)).toBe(false)
    expect(codesOf(`<a>${undeclared}&</a>`)).toContain('invalid-reference')
  })

  it('find one repeat among many attributes', () => {
    expect(codesOf(`<a${many((index) => ` k${index}=""`)} k7=""/>`)).toEqual(['duplicate-attribute'])
  })
})

it('tells apart more short names and values than it remembers, of every length and beyond ASCII', () => {
  const words = Array.from({ length: 20_000 }, (_, index) =>
    `${'xéü'[index % 3]}${(index >> 2).toString(36)}`.padEnd(index % 15, '_'),
  )
  const { root } = parseXml(
    `<a>${[...words, ...words].map((word) => `<${word} v='${word}' w=''/>`).join('')}</a>`,
  )
  const read = childElements(root).map(({ name, attributes }) =>
    [name, ...attributes.map(({ value }) => value)].join(),
  )
  expect(read).toEqual([...words, ...words].map((word) => `${word},${word},`))
})
