import { expect, it } from 'vitest'
import { pathOf, rangeOf, toDiagnostics } from '../../xml/locate.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'

it('gives a position only to siblings that share a name', () => {
  const children = childElements(parseXml('<a><b/><c/><b k=""/></a>').root)
  expect([...children, children[2].attributes[0], undefined].map(pathOf)).toEqual([
    '/a/b[1]',
    '/a/c',
    '/a/b[2]',
    '/a/b[2]/@k',
    '/',
  ])
})

it('counts LF, CRLF and CR as one line end each', () => {
  expect(rangeOf(parseXml('<a>\n\r\n\r <b/></a>'), { start: 3, end: 8 })).toEqual({
    start: { line: 1, column: 4, offset: 3 },
    end: { line: 4, column: 2, offset: 8 },
  })
})

it('sorts diagnostics by place', () => {
  const document = parseXml('<a><b>&</a>')
  expect(toDiagnostics(document, document.findings).map(({ code, path }) => `${code} ${path}`)).toEqual([
    'unclosed-element /a/b',
    'invalid-reference /a/b',
  ])
})

it.each([3, 300])('numbers each of %i siblings', (count) => {
  const children = childElements(parseXml(`<a><c/>${'<b/>'.repeat(count)}</a>`).root)
  expect([children[0], children[1], children.at(-1)].map(pathOf)).toEqual([
    '/a/c',
    '/a/b[1]',
    `/a/b[${count}]`,
  ])
})
