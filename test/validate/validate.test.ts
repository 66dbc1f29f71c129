import { describe, expect, it } from 'vitest'
import { validate } from '../../index.ts'
import { applyEdits } from '../../xml/edit.ts'
import { codesOf, disk, errorOf, example, guest, messagesOf } from '../support/documents.ts'

describe('messages', () => {
  it.each([
    ['unknown-attribute', disk('vda', "<driver cahce='none'/>"), "'cahce'"],
    ['unknown-element', disk('vda', '<redonly/>'), '<redonly>'],
    ['misplaced-element', '<readonly/>', '<readonly>'],
    ['repeated-element', disk('vda', '<serial>a</serial><serial>b</serial>'), '<serial>'],
    ['missing-element', "<disk type='file'><source file='/a'/></disk>", '<target>'],
    ['missing-attribute', '<sound/>', "'model'"],
    ['invalid-value', disk('vda', "<driver cache='never'/>"), "'writeback'"],
    [
      'inapplicable-setting',
      "<disk type='file'><source dev='/dev/a'/><target dev='vda'/></disk>",
      "type='block'",
    ],
  ])('gives one %s', (code, devices, words) => {
    const result = validate(guest(devices))
    expect(codesOf(result)).toEqual([code])
    expect(result.diagnostics[0].message).toContain(words)
  })

  it('points at a typo and repairs it', () => {
    const text = example('typo.xml')
    const [{ path, range, fix }] = validate(text).diagnostics
    expect([path, range.start.line, range.start.column]).toEqual([
      '/domain/devices/disk/driver/@cahce',
      9,
      40,
    ])
    expect(applyEdits(text, fix.edits)).toBe(text.replace('cahce', 'cache'))
  })

  it('reports every mistake in one run', () => {
    expect(
      codesOf(validate(guest(`${disk('vda', '<redonly/>')}<sound model='ich10'/>`, '<vcpu>x</vcpu>'))),
    ).toHaveLength(3)
  })

  it('keeps a password out of its messages', () => {
    expect(
      JSON.stringify(
        validate(guest("<graphics type='sdl' passwd='hunter2'/>")).diagnostics.map(({ message }) => message),
      ),
    ).not.toContain('hunter2')
  })
})

describe('types', () => {
  it.each([
    ["<interface type='ethernet' name='eth0'><start mode='onboot'/></interface>", 'interface'],
    ["<interface type='user'/>", 'device'],
    ['<domainsnapshot/>', 'domainsnapshot'],
    ["<filter name='f'/>", 'nwfilter'],
  ])('tells the type of %s', (text, type) => {
    expect(validate(text)).toEqual({ valid: true, type, diagnostics: [] })
  })

  it('makes a result of bad input', () => {
    expect(codesOf(validate('<html/>'))).toEqual(['unknown-root'])
    expect(codesOf(validate(''))).toEqual(['missing-root'])
  })
})

describe('releases', () => {
  const crypto = guest("<crypto model='virtio' type='qemu'><backend model='builtin' queues='2'/></crypto>")

  it('names a feature once, not its descendants', () => {
    expect(messagesOf(validate(crypto, { libvirt: '9.0.0' }))).toEqual(['<crypto> needs libvirt 9.1.0'])
    expect(validate(crypto, { libvirt: '9.1' }).valid).toBe(true)
  })

  it('tells a typo from what is too new', () => {
    expect(codesOf(validate(crypto.replace('<name>', '<titel>a</titel><name>'), { libvirt: '9.0' }))).toEqual(
      ['unknown-element', 'unsupported-feature'],
    )
  })

  it('finds the release of a form that has no name of its own', () => {
    expect(messagesOf(validate(guest("<watchdog model='ib700'/>".repeat(2)), { libvirt: '9.0' }))).toEqual([
      expect.stringContaining('needs libvirt 9.1.0'),
    ])
  })

  it('takes a newer release as the newest, and refuses nonsense', () => {
    expect(validate(crypto, { libvirt: '99.0' })).toMatchObject({
      valid: true,
      diagnostics: [{ code: 'unknown-release', severity: 'info' }],
    })
    expect(errorOf(() => validate(crypto, { libvirt: 'new' })).code).toBe('invalid-option')
  })
})
