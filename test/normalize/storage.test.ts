import { describe, expect, it } from 'vitest'
import { lint, normalize } from '../../index.ts'
import { disk, guest } from '../support/documents.ts'

const onPc = (devices, sections = '') => guest(devices, sections, { machine: 'pc' })
const errors = (xml, options) => lint(xml, options).diagnostics.filter(({ severity }) => severity === 'error')
const codes = (xml, options) => errors(xml, options).map(({ code }) => code)
const flat = (xml, options) => normalize(xml, options).xml.replace(/\n */g, '')

// The expected values in this file are those of real libvirt.
describe('what libvirt keeps', () => {
  it("keeps an ssh source in a release whose schema lacks it, and drops the source's identity", () => {
    const ssh = guest(`<disk type='network'><source protocol='ssh' name='a'><host name='h'/>
      <identity username='u' keyfile='/k'/><knownHosts path='/h'/></source><target dev='vda'/></disk>`)
    expect(flat(ssh, { libvirt: '9.0.0' })).toContain("name='a'><host name='h' port='22'/></source>")
    expect(flat(ssh)).toContain("<knownHosts path='/h'/><identity username='u' keyfile='/k'/></source>")
  })

  it("stores 'removable' for USB, but not for SCSI", () => {
    const on = (bus) =>
      flat(onPc(`<disk><source file='/a'/><target dev='sda' bus='${bus}' removable='on'/></disk>`))
    expect(on('usb')).toContain("bus='usb' removable='on'/>")
    expect(on('scsi')).toContain("bus='scsi'/>")
  })

  it('gives a disk the limits of the group that it names', () => {
    const limits = '<total_bytes_sec>5</total_bytes_sec><group_name>g</group_name>'
    const disks =
      disk('vda', `<iotune>${limits}</iotune>`) + disk('vdb', '<iotune><group_name>g</group_name></iotune>')
    expect(flat(guest(disks)).split(limits)).toHaveLength(3)
  })

  it('leaves NVMe disks in the order in which they are written', () => {
    const xml = flat(guest(disk('nvme0n3', '<serial>a</serial>') + disk('nvme0n1')))
    expect(xml.match(/(?<=dev=')nvme\w+/g)).toEqual(['nvme0n3', 'nvme0n1'])
  })

  it('prints an empty serial number only in 7.0.0', () => {
    const xml = guest(disk('vda', '<serial/>'))
    expect(flat(xml, { libvirt: '7.0.0' })).toContain('<serial></serial>')
    expect(flat(xml, { libvirt: '9.0.0' })).not.toContain('<serial')
  })

  it.each([
    ['/a//b/', '/a/b'],
    ['//a//b/', '//a/b'],
    ['//', '//'],
  ])("tidies a share's folder %s to %s", (written, kept) => {
    const pool = `<pool type='netfs'><name>p</name><source><host name='h'/><dir path='${written}'/></source><target><path>/p</path></target></pool>`
    expect(flat(pool)).toContain(`<dir path='${kept}'/>`)
  })
})

describe('one image in two disks', () => {
  const twice = (first, second) =>
    codes(
      guest(disk('vda', first) + disk('vdb', second).replace('/vdb', '/vda'), '<features><acpi/></features>'),
    )

  it.each([
    ['', ''],
    ['', '<readonly/>'],
    ['<shareable/>', '<readonly/>'],
    ['<transient/>', '<transient/>'],
    ["<transient shareBacking='yes'/>", ''],
  ])('is locked with "%s" and "%s"', (first, second) => {
    expect(twice(first, second)).toEqual(['resource-used-twice'])
  })

  it.each([
    ['<readonly/>', '<readonly/>'],
    ['<shareable/>', '<shareable/>'],
    ["<transient shareBacking='yes'/>", '<readonly/>'],
  ])('is shared with "%s" and "%s"', (first, second) => {
    expect(twice(first, second)).toEqual([])
  })

  it('cannot be written to while it backs another', () => {
    const overlay = disk(
      'vda',
      "<driver type='qcow2'/><backingStore type='file'><format type='raw'/><source file='/vdb'/></backingStore>",
    )
    expect(codes(guest(overlay + disk('vdb')))).toEqual(['resource-used-twice'])
    expect(codes(guest(overlay + disk('vdb', '<readonly/>')))).toEqual([])
  })
})

it.each([
  ["logical_block_size='1000'", 1],
  ["physical_block_size='4194304'", 1],
  ["physical_block_size='2097152'", 0],
  ["discard_granularity='100'", 1],
  ["discard_granularity='1536'", 0],
])('finds in <blockio %s> %i start failures', (sizes, count) => {
  expect(codes(guest(disk('vda', `<blockio ${sizes}/>`)))).toEqual(Array(count).fill('fails-to-start'))
})

it.each([
  ['virtio-scsi', 'unit', 16_383],
  ['lsilogic', 'unit', 7],
  ['lsisas1068', 'unit', 1],
  ['lsisas1068', 'target', 8],
  ['lsisas1078', 'target', 64],
])('lets the %s controller count its %s up to %i', (model, name, most) => {
  const at = (number) =>
    codes(
      onPc(
        `<controller type='scsi' model='${model}'/>${disk('sda', `<address type='drive' ${name}='${number}'/>`)}`,
      ),
    )
  expect([at(most), at(most + 1)]).toEqual([[], ['fails-to-start']])
})

it('reports an IDE controller that a disk implies once, on the disk', () => {
  expect(errors(onPc(`<controller type='ide' index='0'/>\n${disk('hdf')}`))).toMatchObject([
    { range: { start: { line: 5 } }, message: expect.stringContaining('IDE ends at hdd') },
  ])
  expect(errors(guest(disk('hdf')))).toMatchObject([{ message: expect.stringContaining('has no IDE') }])
})

describe("a host's devices", () => {
  const host = (...nodeDevices) => ({ host: { formatVersion: 1, name: 'lab', nodeDevices } })
  const usb = (policy = '') =>
    guest(`<hostdev type='usb'><source ${policy}><address bus='1' port='2.1'/></source></hostdev>`)

  it('finds a USB device by its port, unless it is optional or the profile lists no USB', () => {
    expect(codes(usb(), host('usb_1_2'))).toEqual(['missing-on-host'])
    expect(codes(usb(), host('usb_1_2_1'))).toEqual([])
    expect(codes(usb("startupPolicy='optional'"), host('usb_1_2'))).toEqual([])
    expect(codes(usb(), host('pci_0000_00_00_0'))).toEqual([])
  })

  it("finds a mediated device under a name that has its parent's too", () => {
    const mdev = guest(
      "<hostdev type='mdev' model='vfio-pci'><source><address uuid='11111111-2222-3333-4444-555555555555'/></source></hostdev>",
    )
    expect(codes(mdev, host('mdev_11111111_2222_3333_4444_555555555555_0000_03_00_0'))).toEqual([])
    expect(codes(mdev, host('pci_0000_03_00_0'))).toEqual(['missing-on-host'])
  })
})

describe('a snapshot of a guest with a raw disk', () => {
  const domain = guest(disk('vda', "<driver type='qcow2'/>") + disk('vdb'))
  const snapshot = (content) => `<domainsnapshot>${content}</domainsnapshot>`

  it('is refused where it names its guest by UUID', () => {
    const named = snapshot('<domain><uuid>11111111-2222-3333-4444-555555555555</uuid></domain>')
    expect(errors(named, { domain })).toMatchObject([{ message: expect.stringContaining('vdb is raw') }])
  })

  it('is external throughout once one disk is', () => {
    const xml = snapshot("<disks><disk name='vda' snapshot='external'/></disks>")
    expect(flat(xml, { domain })).toContain("<disk name='vdb' snapshot='external'/>")
  })

  it('is not judged without the guest', () => {
    expect(errors(snapshot('<name>s</name>'))).toEqual([])
  })
})
