import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv } from 'ajv'
import { describe, expect, it } from 'vitest'
import { lint } from '../../index.ts'
import { parseConfig } from '../../lint/config.ts'
import { fixAll } from '../../lint/fix.ts'
import { isLibvirtDocument } from '../../lint/recognize.ts'
import { traps } from '../../lint/rules.ts'
import configSchema from '../../virxml.schema.json' with { type: 'json' }
import { parseXml } from '../../xml/parse.ts'
import { projectFolder } from '../support/cli.ts'
import { codesOf, disk, errorOf, example, guest, nic } from '../support/documents.ts'

const fixed = (text, unsafe = false) => fixAll(parseXml(text), {}, unsafe).text

it.each(traps.map(({ code }) => code))('finds only %s in its fixture', (code) => {
  expect(codesOf(lint(readFileSync(join(projectFolder, 'fixtures/lint', `${code}.xml`))))).toEqual([code])
})

it('is quiet about a good document', () => {
  expect(lint(example('web.xml'))).toEqual({ valid: true, type: 'domain', diagnostics: [] })
})

describe('one mistake is one finding', () => {
  it.each([
    ['inapplicable-setting', guest("<disk type='file'><source dev='/dev/a'/><target dev='vda'/></disk>")],
    ['invalid-value', guest(disk('vda').replace("'file'", "'File'"))],
    [
      'misplaced-attribute',
      guest('', "<features><hyperv><stimer state='on' direct='on'/></hyperv></features>"),
    ],
    ['unknown-element', guest().replaceAll('memory', 'memroy')],
    ['invalid-value', guest(`<controller type='pci' index='0' model='pcie-rot'/>${disk('vda')}`)],
    ['invalid-value', guest(nic('01:00:00:00:00:01'))],
    ['refused-by-qemu', guest('', "<vcpu>3</vcpu><cpu><topology sockets='1' cores='2' threads='1'/></cpu>")],
    ['dropped-setting', guest('', "<cputune><vcpupin vcpu='1' cpuset='0'/></cputune>")],
    ['invalid-value', example('lab.xml').replace('192.168.50.200', '192.168.51.200')],
    [
      'undeclared-namespace',
      guest('', "<qemu:commandline><qemu:arg value='a'/></qemu:commandline><qemu:capabilities/>"),
    ],
    ['unclosed-element', guest('<disk>')],
  ])('%s in case %#', (code, text) => {
    expect(codesOf(lint(text))).toEqual([code])
  })

  it('but two are two', () => {
    expect(codesOf(lint(guest(disk('vda', '<redonly/>') + disk('vdb') + disk('vdb'))))).toEqual([
      'unknown-element',
      'duplicate-target',
    ])
  })
})

it('warns of what only the QEMU driver refuses, and fails what any driver does', () => {
  const at = (model) => `<sound model='${model}'><address type='pci' slot='3'/></sound>`
  const outcome = (devices) =>
    lint(guest(devices)).diagnostics.map(({ severity, code }) => `${severity} ${code}`)
  expect(outcome(disk('hda'))).toEqual(['error refused-by-qemu'])
  expect(outcome(disk('vda') + disk('vda'))).toEqual(['error duplicate-target'])
  expect(outcome(at('ich6') + at('ac97'))).toEqual(['error duplicate-address'])
})

describe('fixes', () => {
  const address = (attributes) =>
    guest(disk('vda', `<address type='pci' ${attributes}/>`), '', { machine: 'pc' })

  it('applies the safe ones as small edits', () => {
    expect(fixed(address("slot='5' function='0x00'"))).toBe(address("slot='5' function='0x0'"))
    expect(fixed(guest('<emulator> /bin/q</emulator>'))).toBe(guest('<emulator>/bin/q</emulator>'))
    expect(fixed(guest('', '<qemu:commandline/>'))).toContain(
      "<domain type='kvm' xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>",
    )
  })

  it('guesses only when asked to', () => {
    expect(fixed(address("slot='010'"))).toBe(address("slot='010'"))
    expect(fixed(address("slot='010'"), true)).toBe(address("slot='10'"))
  })
})

describe('levels', () => {
  const text = example('typo.xml')

  it('follow the rules option', () => {
    const result = lint(text, { rules: { 'unknown-attribute': 'warning', 'decimal-unit': 'off' } })
    expect([result.valid, codesOf(result)]).toEqual([true, ['unknown-attribute', 'dropped-setting']])
    expect(errorOf(() => lint(text, { rules: { 'decimal-units': 'off' } })).message).toContain(
      "did you mean 'decimal-unit'?",
    )
  })

  it('follow a comment, for the next line and its codes only', () => {
    const silenced = (comment) =>
      codesOf(lint(text.replace('  <memory', `<!-- virxml-disable-next-line ${comment} -->\n<memory`)))
    expect(silenced('decimal-unit: the vendor counts so')).toEqual(['unknown-attribute', 'dropped-setting'])
    expect(silenced('dropped-setting')).toHaveLength(3)
  })

  it('hold for several releases, each finding once', () => {
    expect(codesOf(lint(example('web.xml'), { libvirt: ['6.0', '6.1', '9.0'] }))).toEqual([
      'unsupported-feature',
    ])
  })
})

describe('virxml.json', () => {
  const fits = new Ajv().compile(configSchema)

  it('is read whole, and fits its JSON Schema', () => {
    const config = { libvirt: ['9.0', '11.3.0'], rules: { 'decimal-unit': 'error' }, ignore: ['old/'] }
    expect(parseConfig(`\uFEFF// fleet\n${JSON.stringify(config)}`, 'c')).toEqual(config)
    expect(fits(config)).toBe(true)
  })

  it.each([
    ['{"libvirt": 9}', 'c:1:13'],
    ['{\n"rule": {}}', 'c:2:1'],
    ['{"rules": {"decimal-unit": "loud"}}', 'c:1:12'],
    ['{"libvirt": ["9.x"]}', 'c:1:14'],
  ])('is refused with its place for %s', (text, place) => {
    expect(errorOf(() => parseConfig(text, 'c')).message).toContain(place)
    expect(fits(JSON.parse(text))).toBe(false)
  })
})

it.each([
  [example('typo.xml'), true],
  ["<domian type='kvm'><name>a</name><memory>1</memory>", true],
  [disk('vda'), true],
  ["<interface><requires lib='gtk'/><object class='GtkBox'/></interface>", false],
  ["<domain xmlns='urn:jboss:domain'><name>a</name></domain>", false],
  ['<project><name>a</name></project>', false],
])("tells whether document %# is libvirt's", (text, expected) => {
  expect(isLibvirtDocument(parseXml(text))).toBe(expected)
})
