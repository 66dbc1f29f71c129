import { expect, it } from 'vitest'
import { format, validate } from '../../index.ts'
import { ourAnswer } from '../../tools/conformance/outputs.ts'
import { errorOf } from '../support/documents.ts'
import { generatedSamples } from '../support/generated.ts'

it('orders, indents and quotes, and takes comments along', () => {
  const text = `<!-- top --><domain type="kvm"><devices>
    <graphics passwd="it's" type="vnc"></graphics> <!-- beside -->
    <!-- above -->
    <disk><target dev="vdb"/><odd  b="1"> x </odd></disk>
    <disk/>
    <!-- last --></devices><memory unit="GiB">1</memory><description> two
 lines </description><name>a</name></domain>`
  expect(format(text)).toBe(`<!-- top -->
<domain type='kvm'>
  <name>a</name>
  <description> two
 lines </description>
  <memory unit='GiB'>1</memory>
  <devices>
    <!-- above -->
    <disk>
      <target dev='vdb'/>
      <odd  b="1"> x </odd>
    </disk>
    <disk/>
    <graphics type='vnc' passwd='it&apos;s'/> <!-- beside -->
    <!-- last -->
  </devices>
</domain>
`)
})

it('keeps line ends, a byte order mark, metadata and the order of rules', () => {
  const metadata = '<metadata><a:b xmlns:a="u"><c  d="1"/></a:b></metadata>'
  expect(format(`\uFEFF<network>\r\n${metadata}<name>n</name></network>`)).toBe(
    `\uFEFF<network>\r\n  <name>n</name>\r\n  ${metadata}\r\n</network>\r\n`,
  )
  const filter =
    "<filter name='f'>\n  <rule action='drop' direction='in'/>\n  <filterref filter='g'/>\n  <rule action='accept' direction='in'/>\n</filter>\n"
  expect(format(filter)).toBe(filter)
})

it('refuses a malformed document', () => {
  expect(errorOf(() => format('<domain><name></domain>')).diagnostics).toHaveLength(1)
})

it('is idempotent, and changes neither the verdict nor the normal form', () => {
  for (const text of generatedSamples(2)) {
    const formatted = format(text)
    expect(format(formatted)).toBe(formatted)
    expect(validate(formatted).valid, formatted).toBe(validate(text).valid)
    expect(ourAnswer(formatted, {}).xml).toBe(ourAnswer(text, {}).xml)
  }
})
