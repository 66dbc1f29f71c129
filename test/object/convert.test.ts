import { describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { normalize, toObject } from '../../index.ts'
import { convert } from '../../object/text/convert.ts'
import { virxml } from '../support/cli.ts'
import { errorOf, example } from '../support/documents.ts'

const { xml: web } = normalize(example('web.xml'))
const fromText = (text) => toObject(convert(text).text)

describe('convert', () => {
  it.each(['json', 'yaml'])('goes to %s and back', (to) => {
    expect(convert(convert(web, { to }).text)).toEqual({ text: web, droppedComments: false })
  })

  it.each([
    'yes',
    'No',
    'on',
    'off',
    'y',
    '0x10',
    '0755',
    '1_000',
    '52:54:00:12:34:56',
    '2024-01-01',
    '~',
    '.inf',
  ])('writes %s so that YAML 1.1 reads a string', (name) => {
    const { text } = convert(`<network><name>${name}</name></network>`, { to: 'yaml' })
    expect(parse(text, { version: '1.1' })).toEqual({ network: { name } })
  })

  it('reads bare YAML values as they are written', () => {
    const text =
      'volume:\n  name: 1.10\n  capacity: 18446744073709551615\n  target: {permissions: {mode: 0755, label: no}}'
    expect(fromText(text).volume).toEqual({
      name: '1.10',
      capacity: { value: '18446744073709551615' },
      target: { permissions: { mode: '0755', label: 'no' } },
    })
  })

  it('refuses JSON numbers that another program has changed on the way', () => {
    expect(
      errorOf(() => convert('{"volume": {"target": {"permissions": {"mode": 493}}}}')).message,
    ).toContain('put it in quotes')
    expect(errorOf(() => convert('{"volume": {"capacity": 18446744073709552000}}')).message).toContain(
      'as a string',
    )
  })

  it('follows anchors and merge keys', () => {
    const text = 'domain:\n devices:\n  disk:\n  - &a {device: cdrom, serial: a}\n  - {serial: b, <<: *a}'
    expect(fromText(text).domain.devices.disk[1]).toEqual({ device: 'cdrom', serial: 'b' })
  })

  it('reads JSON as Windows saves it', () => {
    const bytes = Buffer.from('\uFEFF{\r\n\t"network": {\r\n\t\t"name": "café"\r\n\t}\r\n}\r\n', 'utf16le')
    expect(fromText(bytes)).toEqual({ network: { name: 'café' } })
  })

  it('reads old Mac line ends', () => {
    expect(fromText('network:\r  name: a\r')).toEqual({ network: { name: 'a' } })
  })

  it('says when comments are left out', () => {
    const inputs = [
      '<!-- a --><hub/>',
      '<hub><!-- a --></hub>',
      '# a\nhub: {}',
      'hub: {} # a',
      '<domain><metadata><!-- a --></metadata></domain>',
    ]
    expect(inputs.map((input) => convert(input).droppedComments)).toEqual([true, true, true, true, false])
  })

  const doubling = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n')
  it.each([
    ['', 'the input is empty'],
    ['{"domain": {"name": "a"', 'not valid JSON or YAML'],
    ['{"domain": {"name": "a", "name": "b"}}', "column 26: 'name' is given twice"],
    ['hub: {}\n---\nhub: {}', 'a second document starts here'],
    ['domain:\n  name: !vault abc', "the tag '!vault' cannot be read"],
    ['domain:\n  name: {{ name }}', 'must be filled in first'],
    ['disk: &a {backingStore: *a}', "no anchor 'a' ends before this alias"],
    [`a0: &a0 x\n${doubling}`, 'more than the limit of 2000000 values'],
    [`a: ${'['.repeat(100_000)}`, 'deeper than the limit of 256'],
    ['- '.repeat(100_000), 'deeper than the limit of 256'],
    [`[${'1,'.repeat(500_000)}]`, 'more than the limit of 1000000 tokens'],
    ['// a\n{}', "'//' is neither JSON nor YAML"],
    [Buffer.from('network: {name: café}', 'latin1'), 'save it as UTF-8'],
  ])('refuses unreadable input %#', (input, cause) => {
    expect(errorOf(() => convert(input)).message).toContain(cause)
  })

  it('is a command that names the line of a mistake', () => {
    expect(JSON.parse(virxml(['convert'], { input: web }).stdout)).toEqual(toObject(web))
    expect(virxml(['convert'], { input: 'domain:\n  name: a\n  memroy: 4\n' })).toEqual({
      status: 1,
      stdout: '',
      stderr:
        "<stdin>:3:3: error: domain.memroy: no such property; did you mean 'memory'? [unknown-property]\n",
    })
  })
})
