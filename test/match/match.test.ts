import { expect, it } from 'vitest'
import { match } from '../../index.ts'
import { codesOf, disk, errorOf, example, guest, nic } from '../support/documents.ts'

const MAC = '52:54:00:aa:00:01'
const usb = (product) =>
  `<hostdev mode='subsystem' type='usb'><source><vendor id='0x046d'/><product id='${product}'/></source></hostdev>`
const text = guest(
  [
    disk('vda', "<alias name='ua-root'/><address type='ccw' cssid='0xfe' ssid='0x0' devno='0x000a'/>"),
    disk('vdb'),
    nic(MAC, "<address type='pci' slot='0x05'/>"),
    nic(MAC, "<address type='pci' slot='0x06'/>"),
    usb('0xc31c'),
    usb('0xc077'),
    "<input type='tablet'><address type='usb' port='1.2'/></input>",
  ].join('\n'),
  '',
  { machine: 'pc' },
)
const pathsOf = (fragment, document = text) =>
  match(fragment, document).matches.map(({ path }) => path.split('/').at(-1))

it.each([
  ["<disk><target dev='vdb'/></disk>", 'disk[2]'],
  ["<disk device='disk'><target dev='vdb' bus='virtio'/></disk>", 'disk[2]'],
  ["<disk><alias name='ua-root'/></disk>", 'disk[1]'],
  ["<input><address port='1.2'/></input>", 'input'],
  ["<disk><address devno='10'/></disk>", 'disk[1]'],
  [`<interface><mac address='${MAC.toUpperCase()}'/><address slot='6'/></interface>`, 'interface[2]'],
  ["<interface><address slot='0x06'/></interface>", 'interface[2]'],
  ["<hostdev><source><vendor id='0x46D'/><product id='0xC077'/></source></hostdev>", 'hostdev[2]'],
])('finds %s', (fragment, path) => {
  expect(pathsOf(fragment)).toEqual([path])
})

it('gives the element as it stands', () => {
  expect(match("<disk><target dev='vdb'/></disk>", text).matches[0].xml).toBe(`${disk('vdb')}\n`)
})

it("finds a network's entries", () => {
  expect(pathsOf("<host mac='52:54:00:6B:3C:59'/>", example('lab.xml'))).toEqual(['host[2]'])
  const network =
    "<network><name>n</name><dns><host ip='10.0.0.2'><hostname>a</hostname><hostname>b</hostname></host></dns><portgroup name='p'/><portgroup name='q'/></network>"
  expect(pathsOf("<portgroup name='q'/>", network)).toEqual(['portgroup[2]'])
  expect(pathsOf('<host><hostname>b</hostname></host>', network)).toEqual(['host'])
  expect(pathsOf('<host><hostname>b</hostname><hostname>b</hostname></host>', network)).toEqual([])
})

it('says what tells several matches apart, and how the nearest differs', () => {
  expect(match('<interface/>', text).matches.map(({ distinctions }) => distinctions[0])).toEqual([
    { path: 'address/@slot', value: '0x05' },
    { path: 'address/@slot', value: '0x06' },
  ])
  expect(match("<disk><source file='/vdb'/><target dev='vdc'/></disk>", text).nearest.changes).toMatchObject([
    { desired: 'vdc', actual: 'vdb' },
  ])
})

it('refuses an unknown name rather than widen the match', () => {
  expect(codesOf(errorOf(() => match("<disk><target dve='vdb'/></disk>", text)))).toEqual([
    'unknown-attribute',
  ])
})

it('reports each unknown attribute of a fragment', () => {
  const error = errorOf(() => match("<disk one='1' type='file' two='2'/>", example('web.xml')))
  expect(codesOf(error)).toEqual(['unknown-attribute', 'unknown-attribute'])
})

it.each(['\r\n', '\r'])('prints a match alike when lines end in %j', (end) => {
  const [fragment, text] = ["<disk><target dev='vdb'/></disk>", example('web.xml')]
  expect(match(fragment, text.replaceAll('\n', end)).matches[0].xml).toBe(
    match(fragment, text).matches[0].xml,
  )
})
