import { expect, it } from 'vitest'
import { diff } from '../../index.ts'
import { abiParts } from '../../match/abi/parts.ts'
import { rootSlotOf } from '../../schemas/visit.ts'
import { parseXml } from '../../xml/parse.ts'
import { errorOf, example, guest } from '../support/documents.ts'

const saved = example('web-on-host.xml')
const pathsOf = (edited, actual = saved) =>
  diff(edited, actual, { abi: true }).changes.map(({ path }) => path)

it("does not guess the SMM that a host's firmware needs", () => {
  const secure = saved.replace('<apic/>', "$&<smm state='on'/>")
  const withoutFirmware = (xml) => xml.replace(" firmware='efi'", '')
  expect(pathsOf(saved, secure)).toEqual([])
  expect(pathsOf(withoutFirmware(saved), withoutFirmware(secure))).toEqual(['/domain/features/smm'])
})

it('passes over the settings of a controller that a saved guest leaves out', () => {
  const pc = (ports) => guest(`<controller type='usb' model='piix3-uhci' ${ports}/>`, '', { machine: 'pc' })
  expect(pathsOf(pc("ports='4'"), pc(''))).toEqual([])
})

it('names only parts that the grammar has', () => {
  const domain = rootSlotOf(parseXml('<domain/>').root, 'domain').widestShape
  const exists = (path) =>
    path.split('/').reduce((shape, step) => {
      if (step === '@#text') return shape?.text
      return step.startsWith('@')
        ? shape?.attributes.get(step.slice(1))
        : step === '.'
          ? shape
          : shape?.children.get(step)?.widestShape
    }, domain)
  const paths = Object.entries(abiParts).flatMap(([element, list]) =>
    list.split(' ').map((path) => `${element}/${path}`),
  )
  expect(paths.filter((path) => !exists(path))).toEqual([])
})

it.each([
  ['web-data.qcow2', 'moved.qcow2'],
  ["cache='writeback'", "cache='none'"],
  ["network='lab'", "network='other'"],
  ['<on_crash>destroy', '<on_crash>restart'],
  ["<input type='keyboard' bus='ps2'/>", ''],
  ['pc-q35-11.1', 'q35'],
  [/<controller type='pci' index='3'.*?<\/controller>/s, ''],
])('lets %s become %s', (from, to) => {
  expect(pathsOf(saved.replace(from, to))).toEqual([])
})

it.each([
  ['>4</vcpu>', '>2</vcpu>', '/domain/vcpu'],
  ['pc-q35-11.1', 'pc-q35-9.2', '/domain/os/type/@machine'],
  [/<uuid>.*/, '', '/domain/uuid'],
  [/<mac .*/, '', "/domain/devices/interface[mac/@address='52:54:00:6b:3c:58']/mac"],
  ["bus='0x07'", "bus='0x08'", "/domain/devices/rng[backend='/dev/urandom']/address/@bus"],
  [/<rng.*<\/rng>/s, '', "/domain/devices/rng[backend='/dev/urandom']"],
  ['<apic/>', '', '/domain/features/apic'],
])('refuses that %s becomes "%s"', (from, to, path) => {
  expect(pathsOf(saved.replace(from, to))).toEqual([path])
})

it('compares devices in their order', () => {
  const [first, second] = ["<input type='tablet' bus='virtio'/>", "<input type='mouse' bus='virtio'/>"]
  const withInputs = (inputs) => saved.replace('<audio', `${inputs}<audio`)
  expect(pathsOf(withInputs(first + second), withInputs(second + first))).toHaveLength(2)
})

it('is only for guests, and not for an exact comparison', () => {
  expect(errorOf(() => diff(example('lab.xml'), example('lab.xml'), { abi: true })).code).toBe(
    'invalid-option',
  )
  expect(errorOf(() => diff(saved, saved, { abi: true, exact: true })).code).toBe('invalid-option')
})
