import fc from 'fast-check'
import { expect, it } from 'vitest'
import { format, VirXmlError } from '../../index.ts'
import { fixAll } from '../../lint/fix.ts'
import { parseXml } from '../../xml/parse.ts'
import { guest } from '../support/documents.ts'
import { fuzz, fuzzOptions } from '../support/fuzz.ts'

/** Each has mistakes that a fix would mend in plain XML. */
const documents = [
  `<domain type="KVM">
  <name> web </name>
  <os><type>hvm</type><initrd/></os>
  <memory>4 GiB</memory>
  <clock ofset="utc"/><clock ofset="utc"/>
  <devices>
    <disk type="file" cache="none"><driver name="qemu"/><source file="/a"/><target dev="vda"/>text</disk>
    <boot order="1"/>
  </devices>
</domain>`,
  `<interface type=bridge><source bridge='br0'mode'x'><model>virtio & more</modle></interface>`,
  `<network><bridge stp="true" name="b"/><name>n</name></network>`,
]

/** What stands alone, and what comes in pairs. */
const syntaxes = [
  {
    single: ["{{ nets['lan'] }}", '{{ a | d("<b>") }}', '{# a & b #}'],
    pair: ['{% if a < 1 %}', '{%- endif %}'],
  },
  { single: [`<%= @a['b'] %>`, '<%# "c" %>'], pair: ['<% @a.each do |b| -%>', '<% end %>'] },
  { single: ['{{ .Name }}', '{{ index .A "b" }}'], pair: ['{{- range .Disks }}', '{{ end }}'] },
  { single: [`\${DISKS}`, `\${A:-"b"}`, `$(echo 'a' 2>&1)`], pair: ['%{ if a }', '%{ endif ~}'] },
]

const templates = fc
  .record({
    document: fc.constantFrom(...documents),
    syntax: fc.constantFrom(...syntaxes),
    places: fc.array(fc.nat(9999), { minLength: 1, maxLength: 6 }),
    isWrapped: fc.boolean(),
  })
  .map(({ document, syntax: { single, pair }, places, isWrapped }) => {
    const offsets = places.map((place) => place % document.length).sort((one, other) => one - other)
    const marks = places.map((place) => single[place % single.length])
    if (isWrapped && marks.length > 1) [marks[0], marks[marks.length - 1]] = pair
    const text = marks.reduceRight(
      (rest, mark, index) => rest.slice(0, offsets[index]) + mark + rest.slice(offsets[index]),
      document,
    )
    return { text, marks, any: [...single, ...pair] }
  })

const marksIn = (text, any) =>
  text.match(RegExp(any.map((mark) => mark.replace(/[^\w ]/g, '\\$&')).join('|'), 'g'))

it('keeps the syntax of a template through every fix, and through formatting', fuzzOptions, () => {
  const property = fc.property(templates, ({ text, marks, any }) => {
    for (const unsafe of [false, true])
      expect(marksIn(fixAll(parseXml(text), {}, unsafe).text, any)).toEqual(marks)
    try {
      expect(format(text)).toBe(text)
    } catch (error) {
      if (!(error instanceof VirXmlError)) throw error
    }
  })
  fuzz(property, 200)
})

it.each(['%%DISK', '%(disks)s', '@DISKS@', '{disks}', '__DISKS__', 'EXTRA_DISKS'])(
  'does not remove %s, which may be a placeholder',
  (placeholder) => {
    expect(fixAll(parseXml(guest(placeholder)), {}, true).text).toBe(guest(placeholder))
  },
)
