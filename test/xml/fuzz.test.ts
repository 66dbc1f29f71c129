import fc from 'fast-check'
import { XmlDocument } from 'libxml2-wasm'
import { expect, it } from 'vitest'
import { toDiagnostics } from '../../xml/locate.ts'
import { parseXml } from '../../xml/parse.ts'
import { fuzz, fuzzOptions } from '../support/fuzz.ts'

const original = `<!-- a guest -->
<domain type='kvm' xmlns:q="urn:q">
  <name>a&amp;b&#x41;</name>
  <?keep this?>
  <q:arg q:value="1" other='é'/>
  <os>
    <os><![CDATA[<]]></os>
  </os>
</domain>
`
const pieces = [
  ...'<>/\'"=&;#:!?-[] \n\rx1é\u0001\uFFFE😀',
  '',
  '<os>',
  '</os>',
  '<!--',
  '-->',
  ']]>',
  '&#0;',
  '<?xml version="1.0"?>',
  " type='a'",
]
const edit = fc.tuple(fc.nat(original.length), fc.nat(3), fc.constantFrom(...pieces))
const damaged = fc
  .array(edit, { minLength: 1, maxLength: 3 })
  .map((edits) =>
    edits
      .reduce((text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length), original)
      .toWellFormed(),
  )

/** Undefined where libxml2's only complaint is of a namespace that is not a URI, which we do not check. */
function libxml2Accepts(bytes: Uint8Array) {
  try {
    XmlDocument.fromBuffer(bytes).dispose()
    return true
  } catch (error) {
    return error.details.every(({ message }) => /URI/.test(message)) ? undefined : false
  }
}

it('agrees with libxml2 on what is well-formed', fuzzOptions, () => {
  fuzz(
    fc.property(damaged, (text) => {
      const bytes = Buffer.from(text)
      const expected = libxml2Accepts(bytes)
      fc.pre(expected !== undefined)
      expect(parseXml(bytes).findings.length === 0, text).toBe(expected)
    }),
    3000,
  )
})

it('gives a consistent tree and places within the text, whatever the input', fuzzOptions, () => {
  const soup = fc
    .array(fc.constantFrom(...pieces, '<!DOCTYPE a [', '<!ENTITY ', '<a', '\n  <os>', '\n</os>'), {
      maxLength: 30,
      size: 'max',
    })
    .map((parts) => parts.join(''))
  fuzz(
    fc.property(fc.oneof(damaged, soup, fc.uint8Array()), (input) => {
      const document = parseXml(input)
      const isWithin = (inner, outer) =>
        outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end
      const isSound = (element) =>
        element.children.every(
          (child) =>
            isWithin(child, element) &&
            (child.kind !== 'element' || (child.parent === element && isSound(child))),
        )
      const spans = document.findings.flatMap(({ span, fix }) => [span, ...(fix?.edits ?? [])])
      expect(spans.filter((span) => !isWithin(span, { start: 0, end: document.text.length }))).toEqual([])
      expect(toDiagnostics(document, document.findings).length > 0 || document.root !== undefined).toBe(true)
      expect(document.root ? isSound(document.root) : true).toBe(true)
    }),
    3000,
  )
})
