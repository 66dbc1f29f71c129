import { expect, it } from 'vitest'
import { conditionFrom } from '../../normalize/conditions.ts'
import { inspect } from '../../normalize/inspect.ts'
import { parseXml } from '../../xml/parse.ts'
import { guest } from '../support/documents.ts'

const devices = `<disk type='file'><driver name='qemu' queues='4'/><source file='/a'/><target dev='vda'/></disk>
  <serial type='pty'/><serial type='null'/>`
const { model, target } = inspect(parseXml(guest(devices)), {})
const disk = model.child('devices').child('disk')

it.each([
  ["@type = 'file' or @type = 'block' and @device = 'cdrom'", true],
  ["(@type = 'file' or @type = 'block') and @device = 'cdrom'", false],
  ["@type = ('block', 'file')", true],
  ['not(driver/@queues)', false],
  // As in XPath, a comparison with something absent never holds.
  ["driver/@cache != 'none'", false],
  ["not(driver/@cache = 'none')", true],
  ['driver/@queues > 3 and driver/@queues <= 4', true],
  ['driver/@queues < 10', true],
  ["../serial/@type = 'null'", true],
  ["../serial[@type = 'pty']/target/@port = 1", false],
  ['count(/domain/devices/serial) = 2', true],
  [
    "starts-with(target/@dev, 'vd') and contains(source/@file, 'a') and matches(target/@dev, '^vd[a-z]$')",
    true,
  ],
  ['string-length(target/@dev) > 3', false],
  ["$board = 'q35' and $x86 and $arch != 'i686'", true],
])('%s is %s', (text, holds) => {
  expect(conditionFrom(text).holds(disk, target)).toBe(holds)
})

it('says where a condition stops making sense', () => {
  expect(() => conditionFrom('@type = file and')).toThrow('expected a path at the end')
  expect(() => conditionFrom("@type == 'file'")).toThrow('expected a path at =')
})
