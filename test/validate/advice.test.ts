import { describe, expect, it } from 'vitest'
import { lint, validate } from '../../index.ts'
import { applyEdits } from '../../xml/edit.ts'
import { guest } from '../support/documents.ts'

const only = (text, check = validate) => {
  const { diagnostics } = check(text)
  expect(diagnostics).toHaveLength(1)
  return diagnostics[0]
}

const booting = (part) => guest().replace('</os>', `${part}</os>`)

describe('a part that does not suit the whole', () => {
  it('is removed if it is empty', () => {
    const { message, fix } = only(booting('<initrd/>'))
    expect(message).toMatch(/^<initrd> cannot be empty/)
    expect(applyEdits(booting('<initrd/>'), fix.edits)).toBe(guest())
  })

  it('is told what it must be, although a container would take any text', () => {
    expect(only(booting('<initrd>boot/initrd</initrd>')).message).not.toContain('exe')
  })

  it.each([
    "<disk type='file'><source dev='/dev/a'/><target dev='vda'/></disk>",
    "<disk><source dir='/a'/><target dev='vda'/></disk>",
    "<interface type='user'><source dev='eth0' mode='bridge'/></interface>",
    "<graphics type='vnc' tlsPort='5901'/>",
    "<graphics type='sdl' port='5900' autoport='no' listen='::' keymap='de'/>",
  ])('never changes the type of %s', (device) => {
    const text = guest(device)
    const { diagnostics } = lint(text)
    expect(diagnostics.length).toBeGreaterThan(0)
    for (const { fix } of diagnostics)
      expect(applyEdits(text, fix?.edits ?? []).match(/type='\w+'/g)).toEqual(text.match(/type='\w+'/g))
  })
})

describe('a misplaced element', () => {
  const pool = (type, format, source = '') =>
    `<pool type='${type}'><name>p</name>${source}<target><path>/p</path><format type='${format}'/></target></pool>`

  it('is not sent where it would be refused too', () => {
    const { code, message, fix } = only(pool('dir', 'qcow2'))
    expect([code, message]).toEqual(['unknown-element', expect.not.stringContaining('<source>')])
    expect(validate(applyEdits(pool('dir', 'qcow2'), fix.edits)).valid).toBe(true)
  })

  it('is sent where it would be right', () => {
    const text = pool('fs', 'xfs', "<source><device path='/dev/a'/></source>")
    expect(validate(applyEdits(text, only(text).fix.edits)).valid).toBe(true)
  })
})

describe('a fix for malformed XML', () => {
  const safeTitles = (text) => lint(text).diagnostics.flatMap(({ fix }) => (fix?.safe ? fix.title : []))

  it.each([
    ["<sound model'ac97'/>", "Add '='"],
    ["<input type='mouse'bus='usb'/>", 'Add a space'],
    ["<sound model='ac97'/ >", "Write '/>'"],
  ])('is safe for %s', (text, title) => {
    expect(safeTitles(text)).toEqual([title])
  })

  it.each([
    "<disk><source file='/the 'old' disk'/></disk>",
    "<disk><source file='a'b='c'd'/></disk>",
    "<sound model='ac97'/ ><codec type='micro'/></sound>",
    '<domain><description>a]]></description></domain>',
  ])('is a guess for %s, which has two readings', (text) => {
    expect(lint(text).valid).toBe(false)
    expect(safeTitles(text)).toEqual([])
  })
})

it('does not call a fix safe that drops a comment', () => {
  expect(only(guest('', '<on_crash>Destroy<!-- why --></on_crash>'), lint).fix.safe).toBe(false)
})
