import Ajv from 'ajv'
import { describe, expect, it } from 'vitest'
import { normalize, toObject, toXml } from '../../index.ts'
import { jsonSchemaFor } from '../../object/json-schema.ts'
import { errorOf, example, guest, messagesOf, savedForms } from '../support/documents.ts'

const throughJson = (xml) => toXml(JSON.parse(JSON.stringify(toObject(xml))))
const mistakesIn = (object) => messagesOf(errorOf(() => toXml(object)))

describe('toObject', () => {
  it('follows the rules of the mapping, and adds no defaults', () => {
    const { domain } = toObject(example('web.xml'))
    expect(domain).toMatchObject({ type: 'kvm', name: 'web', memory: { unit: 'GiB', value: 4 } })
    expect(domain.vcpu).toEqual({ value: 2 })
    expect(domain.features).toEqual({ acpi: {}, apic: {} })
    expect(domain.devices.console).toEqual([{ type: 'pty' }])
    expect(domain).not.toHaveProperty('clock')
  })

  it.each([
    [
      "<sound model='ich9'><address type='pci' bus='2' slot='0x1b'/></sound>",
      { model: 'ich9', address: { type: 'pci', bus: 2, slot: '0x1b' } },
    ],
    [
      '<volume><capacity>18446744073709551615</capacity></volume>',
      { capacity: { value: '18446744073709551615' } },
    ],
    ['<volume><capacity>9007199254740991</capacity></volume>', { capacity: { value: 9007199254740991 } }],
    [
      '<volume><name>12</name><target><permissions><mode>755</mode></permissions></target></volume>',
      { name: '12', target: { permissions: { mode: '755' } } },
    ],
    [
      "<controller type='pci' model='pci-bridge'><model name='pci-bridge'/></controller>",
      { type: 'pci', model: 'pci-bridge', modelElement: { name: 'pci-bridge' } },
    ],
    ["<interface type='ethernet' name='eth0'/>", { type: 'ethernet', name: 'eth0' }],
    ["<interface type='user'/>", { type: 'user' }],
  ])('reads %s', (xml, content) => {
    expect(Object.values(toObject(xml))).toEqual([content])
    expect(toObject(throughJson(xml))).toEqual(toObject(xml))
  })

  it("keeps the order of a filter's rules and references", () => {
    const xml =
      "<filter name='f'>\n  <filterref filter='a'/>\n  <rule action='drop' direction='in'/>\n  <filterref filter='b'/>\n</filter>\n"
    expect(toObject(xml).filter.children.flatMap(Object.keys)).toEqual(['filterref', 'rule', 'filterref'])
    expect(throughJson(xml)).toBe(xml)
  })

  it("uses libvirt's prefix for its namespaces, and keeps the declarations that metadata needs", () => {
    const { domain } = toObject(
      `<domain xmlns:q='http://libvirt.org/schemas/domain/qemu/1.0' xmlns:a='urn:a'>
        <metadata><a:b c='d'><!-- e --><a:f>g</a:f></a:b></metadata>
        <q:commandline><q:arg value='-S'/></q:commandline></domain>`,
    )
    expect(domain).toEqual({
      metadata: { 'xmlns:a': 'urn:a', xml: '<a:b c="d">\n  <!-- e -->\n  <a:f>g</a:f>\n</a:b>' },
      'qemu:commandline': { 'qemu:arg': [{ value: '-S' }] },
    })
    expect(toXml({ domain })).toContain("<domain xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>")
    expect(toObject(toXml({ domain }))).toEqual({ domain })
  })

  it.each(['web.xml', 'web-on-host.xml', 'lab.xml'])(
    'gives back the normal form of %s byte for byte',
    (name) => {
      const { xml } = normalize(example(name))
      expect(throughJson(xml)).toBe(xml)
    },
  )

  it.each(Object.entries(savedForms('<network><name>café</name></network>')))('reads %s', (_, bytes) => {
    expect(toObject(bytes)).toEqual({ network: { name: 'café' } })
  })

  it.each([
    ["<disk><driver cahce='none'/></disk>", "<driver> has no attribute 'cahce'; did you mean 'cache'?"],
    ["<disk><driver cache='non'/></disk>", "'cache': 'non' is not allowed; did you mean 'none'?"],
    [
      '<domain><name>a</name><name>b</name></domain>',
      '<domain> takes only one <name>; merge or remove this one',
    ],
    [
      '<domain><name>a<b/></name></domain>',
      '<name> has no element <b>; an object has no place for it, so remove it',
    ],
    ['<domain>words</domain>', '<domain> takes no text; remove it'],
    [
      '<domain><qemu:commandline/></domain>',
      "<domain> has no element <qemu:commandline>; declare libvirt's namespace for it",
    ],
  ])('refuses to lose a part of %s', (xml, message) => {
    const error = errorOf(() => toObject(xml))
    expect([error.code, ...messagesOf(error)]).toEqual(['unconvertible-document', message])
  })

  it('refuses a malformed document, and one of another type than asked for', () => {
    expect(errorOf(() => toObject('<domain>')).code).toBe('unreadable-document')
    expect(errorOf(() => toObject(guest(), { type: 'network' })).message).toContain('starts with <network>')
  })
})

describe('toXml', () => {
  it("prints in libvirt's order, whatever the order of the keys", () => {
    const disk = {
      target: { bus: 'virtio', dev: 'vda' },
      source: { file: '/a' },
      device: 'disk',
      type: 'file',
      serial: undefined,
    }
    expect(toXml({ disk })).toBe(
      "<disk type='file' device='disk'>\n  <source file='/a'/>\n  <target dev='vda' bus='virtio'/>\n</disk>\n",
    )
  })

  it('escapes, so that any text comes back as it was', () => {
    const text = ` <a b='c'> & "d"\t\r\n]]> `
    const object = { domain: { description: text, devices: { disk: [{ source: { file: text } }] } } }
    expect(toObject(toXml(object))).toEqual(object)
  })

  it('takes the short forms', () => {
    const short = {
      vcpu: 2,
      metadata: '<a/>',
      devices: { hostdev: { type: 'pci', managed: true, rom: { bar: false } } },
    }
    expect(toObject(toXml({ domain: short })).domain).toEqual({
      vcpu: { value: 2 },
      metadata: { xml: '<a/>' },
      devices: { hostdev: [{ type: 'pci', managed: 'yes', rom: { bar: 'off' } }] },
    })
  })

  it.each([
    [
      { domain: { devices: { disk: [{}, { driver: { cahce: 'none' } }] } } },
      "domain.devices.disk[1].driver.cahce: no such property; did you mean 'cache'?",
    ],
    [{ domain: { devices: { disks: [] } } }, "domain.devices.disks: no such property; did you mean 'disk'?"],
    [
      { disk: { type: 'file', source: { dev: '/dev/sda' } } },
      /^disk.source.dev: this property needs type 'block'.* in <disk>$/,
    ],
    [
      { disk: { type: 'fiel', source: { file: '/a' } } },
      "disk.type: 'fiel' is not allowed; did you mean 'file'?",
    ],
    [{ domain: { name: 1.1 } }, 'domain.name: expected a string, not a number; put it in quotes'],
    [{ domain: { memory: 2 ** 64 } }, /^domain.memory: .* write a 64-bit number as a string/],
    [{ domain: { vcpu: 1.5 } }, "domain.vcpu: '1.5' is not allowed; use a whole number"],
    [{ domain: { name: 'a\0' } }, 'domain.name: XML cannot hold the character U+0000; remove it'],
    [{ domain: { name: ['a'] } }, 'domain.name: there can be only one, so it cannot be an array'],
    [
      { domain: { features: { acpi: null } } },
      /^domain.features.acpi: expected an object, not null; write {}/,
    ],
    [{ domain: { os: new Map() } }, /^domain.os: expected an object, not a Map/],
    [
      { interface: { type: 'user', model: 'virtio' } },
      'interface.model: expected an object, not a string; did you mean { type: … }?',
    ],
    [
      { domain: { metadata: '</metadata><name>b</name><metadata>' } },
      /^domain.metadata.xml: its line 1 is not well-formed/,
    ],
    [{ domain: { metadata: { 'xmlns:a="b" c': 'd' } } }, /no such property; the content goes in 'xml'/],
    [{ filter: { rule: [] } }, /^filter.rule: it belongs in 'children'/],
    [{ domian: {} }, "domian: no libvirt document has this root; did you mean 'domain'?"],
    [{ type: 'kvm', name: 'a' }, /one property, .* but this has 'type' and 'name'$/],
    ['<domain/>', /but this is a string$/],
  ])('refuses %j', (object, message) => {
    expect(mistakesIn(object)).toEqual([
      typeof message === 'string' ? message : expect.stringMatching(message),
    ])
  })

  it('refuses an object that contains itself', () => {
    const backingStore = { type: 'file' }
    backingStore.backingStore = backingStore
    expect(mistakesIn({ disk: { backingStore } })[0]).toContain('deeper than the limit of 256')
  })

  it('keeps a password out of its messages', () => {
    expect(mistakesIn({ graphics: { type: 'vnc', passwd: 12345678 } }).join()).not.toContain('12345678')
  })
})

describe('the JSON Schema', () => {
  const compile = (...args) =>
    new Ajv({ inlineRefs: false, code: { optimize: false } }).compile(jsonSchemaFor(...args))

  it('takes what toXml takes, and tells variants apart', () => {
    const accepts = compile('storagepool')
    const pool = (source, more) => ({
      pool: { type: 'netfs', name: 'a', source, target: { path: '/a' }, ...more },
    })
    const host = { name: 'h' }
    expect(accepts(pool({ host: [host], dir: { path: '/b' } }, { capacity: 5 }))).toBe(true)
    expect(accepts(pool({ host, dir: { path: '/b' } }))).toBe(true)
    expect(accepts(pool({ host, dir: { path: '/b' }, adapter: {} }))).toBe(false)
    expect(accepts(pool({ host, dir: { path: '/b' } }, { capacity: 'big' }))).toBe(false)
  })

  it('leaves out what a release lacks', () => {
    const network = { network: { name: 'a', title: 'b' } }
    expect([compile('network')(network), compile('network', 9_000_000)(network)]).toEqual([true, false])
  })
})
