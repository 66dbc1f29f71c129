import { describe, expect, it } from 'vitest'
import { toDiagnostics } from '../../xml/locate.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'

const guest = `<domain type='kvm'>
  <name>web</name>
  <devices>
    <disk type='file' device='disk'>
      <source file='/a.img'/>
      <backingStore>
        <backingStore>
          <format type='raw'/>
        </backingStore>
      </backingStore>
    </disk>
    <disk type='block'>
      <target dev='vdb'/>
    </disk>
    <video/>
  </devices>
</domain>
`
const outline = (element) =>
  `${element.name}(${childElements(element).map((child) => (child.parent === element ? outline(child) : '?'))})`
const original = outline(parseXml(guest).root)

describe.each([
  ['LF', (text) => text],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
])('one mistake, with %s', (_, save) => {
  it.each([
    ["device='disk'>", "device='disk'", 'malformed-tag', 4],
    ["img'/>", "img'", 'malformed-tag', 5],
    ["img'/>", "img'/", 'malformed-tag', 5],
    ["img'/>", "img'/ >", 'malformed-tag', 5],
    ["img'/>", "img'>", 'unclosed-element', 5],
    ["'vdb'/>", "'vdb'>", 'unclosed-element', 13],
    ["img'/>", 'img/>', 'malformed-attribute', 5],
    ["'vdb'", "'vdb", 'malformed-attribute', 13],
    ["'file'", "'file", 'malformed-attribute', 4],
    ["'file'", "file'", 'malformed-attribute', 4],
    ["'file'", 'file', 'malformed-attribute', 4],
    ["'/a.img'", '/a.img', 'malformed-attribute', 5],
    ["'file'", '\'file"', 'malformed-attribute', 4],
    ["'file'", '‘file’', 'malformed-attribute', 4],
    ["type='file'", "type'file'", 'malformed-attribute', 4],
    ["'file' ", "'file'", 'malformed-attribute', 4],
    ["'block'", "'block' type='block'", 'duplicate-attribute', 12],
    ['</name>', '', 'unclosed-element', 2],
    ['</name>', '</nmae>', 'mismatched-end-tag', 2],
    ['</name>', '</name', 'malformed-tag', 2],
    ['</name>', '</', 'mismatched-end-tag', 2],
    ['</name>', '<name>', 'mismatched-end-tag', 2],
    ['</disk>', '<disk>', 'mismatched-end-tag', 11],
    ['</disk>', '</dsik>', 'mismatched-end-tag', 11],
    ['\n    </disk>', '', 'unclosed-element', 4],
    ['\n        </backingStore>', '', 'unclosed-element', 7],
    ['\n      </backingStore>', '', 'unclosed-element', 6],
    ['\n  </devices>', '', 'unclosed-element', 3],
    ['\n</domain>', '', 'unclosed-element', 1],
    ["'block'>", "'block'/>", 'stray-end-tag', 14],
    ['<video/>', '<video/></sound>', 'stray-end-tag', 15],
  ])(
    '%j written as %j is one %s on line %i, and its fix restores the document',
    (right, wrong, code, line) => {
      const document = parseXml(save(guest.replace(right, wrong)))
      const diagnostics = toDiagnostics(document, document.findings)
      expect(diagnostics).toMatchObject([{ code, range: { start: { line } } }])
      const [{ start, end, text }] = diagnostics[0].fix.edits
      expect(document.text.slice(0, start) + text + document.text.slice(end)).toBe(save(guest))
      if (code !== 'stray-end-tag') expect(outline(document.root)).toBe(original)
    },
  )
})

it.each([
  '<',
  '<disk',
  '<disk ',
  '<disk ty',
  '<disk type=',
  "<disk type='",
  "<disk type='fi",
  "<disk type='file'",
])('half-typed %j is one finding, and leaves its siblings in place', (typed) => {
  const document = parseXml(guest.replace('<devices>', `<devices>\n    ${typed}`))
  expect(toDiagnostics(document, document.findings)).toMatchObject([{ range: { start: { line: 4 } } }])
  expect(outline(document.root)).toBe(
    typed === '<' ? original : original.replace('devices(', 'devices(disk(),'),
  )
})

it.each([
  ['', 'missing-root'],
  ['<!-- only -->', 'missing-root'],
  ['name: web & more', 'content-outside-root'],
  ['<a><b1</b></a>', 'malformed-tag'],
  ['<a>\n  b>x</b>\n  <c/>\n</a>', 'stray-end-tag'],
  ["<a k=VM Network'/>", 'malformed-attribute'],
  ['<a/><b/><c/>', 'content-outside-root'],
  ['<a>R&D</a>', 'invalid-reference'],
  ['<a>&nbsp;</a>', 'invalid-reference'],
  ['<a>1 < 2</a>', 'malformed-tag'],
  ['<a k="1<2"/>', 'invalid-character'],
  ['<a>\u001b</a>', 'invalid-character'],
  ['<a\u00a0k="1"/>', 'malformed-tag'],
  ['<a><b web</b></a>', 'malformed-tag'],
  ['<a><!-- x -- y --></a>', 'malformed-markup'],
  ['<a><!-- x </a>', 'malformed-markup'],
  ['<a><b><c></b></a>', 'unclosed-element'],
  ['\n<?xml version="1.0"?><a/>', 'malformed-declaration'],
])('%j is one %s', (text, code) => {
  expect(parseXml(text).findings.map((finding) => finding.code)).toEqual([code])
})
