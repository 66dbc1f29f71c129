import { expect, it } from 'vitest'
import { escapeMetadataText, escapeMetadataValue, escapeXml } from '../../xml/escape.ts'

it.each([
  ['its own text and values', escapeXml, '&amp;&lt;&gt;&quot;&apos;\t\n\ré'],
  ['text in metadata', escapeMetadataText, '&amp;&lt;&gt;"\'\t\n&#13;é'],
  ['values in metadata', escapeMetadataValue, "&amp;&lt;&gt;&quot;'&#9;&#10;&#13;é"],
])('escapes as libvirt does for %s', (_, escaped, expected) => {
  expect(escaped('&<>"\'\t\n\ré')).toBe(expected)
})
