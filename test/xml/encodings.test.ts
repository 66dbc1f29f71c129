import { expect, it } from 'vitest'
import { encode } from '../../xml/encode.ts'
import { parseXml } from '../../xml/parse.ts'
import { ownText } from '../../xml/tree.ts'

const declared = (label: string, content: string) =>
  `<?xml version="1.0" encoding="${label}"?><a>${content}</a>`
const raw = (text: string) => Buffer.from(text, 'latin1')
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

it.each([
  ['UTF-8', Buffer.from('<a>é😀</a>'), 'é😀'],
  ['UTF-8 with a mark', Buffer.from('\uFEFF<a>é</a>'), 'é'],
  ['UTF-16LE with a mark', utf16(`\uFEFF${declared('UTF-16', 'é😀')}`), 'é😀'],
  ['UTF-16LE that still declares UTF-8', utf16(`\uFEFF${declared('UTF-8', 'é')}`), 'é'],
  ['UTF-16BE with a mark', utf16('\uFEFF<a>é</a>').swap16(), 'é'],
  ['UTF-16BE without a mark', utf16(declared('UTF-16', 'é')).swap16(), 'é'],
  ['ISO-8859-1', raw(declared('ISO-8859-1', '\xe9\x80')), 'é\x80'],
  ['ISO-8859-15', raw(declared('iso-8859-15', '\xa4')), '€'],
  ['windows-1252', raw(declared('windows-1252', '\xe9\x80')), 'é€'],
  ['Shift_JIS', raw(declared('Shift_JIS', '\x93\xfa')), '日'],
])('reads %s and writes the same bytes back', (_, bytes, content) => {
  const { root, findings, text, encoding } = parseXml(bytes)
  expect(findings).toEqual([])
  expect(ownText(root)).toBe(content)
  expect(Buffer.from(encode(text, encoding))).toEqual(bytes)
})

it('takes a string as already decoded', () => {
  const { root, findings } = parseXml(`\uFEFF${declared('UTF-16', 'é')}`)
  expect([ownText(root), findings]).toEqual(['é', []])
})

it.each([
  ['invalid-bytes', raw('<a>\xc3\xa9\xe9</a>'), 4],
  ['invalid-bytes', raw(declared('US-ASCII', '\xe9')), 44],
  ['unsupported-encoding', raw(declared('klingon', '')), 30],
  ['unsupported-encoding', raw('\xff\xfe\0\0<\0\0\0'), 0],
  ['encoding-mismatch', raw(declared('UTF-16', '')), 30],
])('reports %s at its place', (code, bytes, start) => {
  expect(parseXml(bytes).findings).toMatchObject([{ code, span: { start } }])
})

it('refuses to write what an encoding cannot hold', () => {
  expect(() => encode('€', { name: 'iso-8859-1', byteOrderMark: false })).toThrow(
    "'€' cannot be written in ISO-8859-1",
  )
  expect(() => encode('\ud800', { name: 'utf-8', byteOrderMark: false })).toThrow(
    'cannot be written in UTF-8',
  )
})
