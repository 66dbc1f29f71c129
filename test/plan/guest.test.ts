import { describe, expect, it } from 'vitest'
import { diff, normalize, plan } from '../../index.ts'
import { disk, errorOf, example, guest, savedForms } from '../support/documents.ts'
import { callsOf, defined, effectsOf, running, UUID } from '../support/plans.ts'

const ACPI = '<features><acpi/></features>'
const nic = (network, more = '') =>
  `<interface type='network'><source network='${network}'/><model type='virtio'/>${more}</interface>`
const scsi = (name) => disk(name).replace("'/></disk>", "' bus='scsi'/></disk>")
const cdrom = (source = '') =>
  `<disk type='file' device='cdrom'>${source}<target dev='sdz' bus='sata'/></disk>`

/** The plan for an edit of a guest that runs. */
function planned(before, after, options = {}) {
  const stored = defined(before)
  return plan(after, stored, { live: running(stored), ...options })
}

/** The MAC and the address of the device that holds some text. */
function placeOf(xml, text) {
  const device = normalize(xml, { inactive: true })
    .xml.split(/^(?= {4}<\w)/m)
    .find((one) => one.includes(text))
  return device.match(/<(mac|address) .*/g).join(' ')
}

describe('the document to define', () => {
  const template = example('web.xml')
  const stored = example('web-on-host.xml')

  it("is the template's own text, with the guest's identity", () => {
    const { xml } = plan(template, stored)
    expect(xml).toContain('<!-- A guest as people write one')
    expect(xml).toContain(
      "<name>web</name>\n  <uuid>4ce11a31-edc4-41e4-b118-8c07a464cda5</uuid>\n  <memory unit='GiB'>4",
    )
    expect(xml).toContain("machine='pc-q35-11.1'")
    expect(diff(template, xml).changes).toEqual([])
    expect(diff(xml, stored, { exact: true }).changes.map(({ path }) => path)).toEqual(
      diff(template, stored).changes.map(({ path }) => path),
    )
  })

  it.each(['q35', 'pc'])('keeps devices in place on %s when others come and go', (machine) => {
    const before = defined(guest(nic('a') + nic('b') + disk('vda') + disk('vdb'), '', { machine }))
    const { xml } = plan(guest(`<sound model='ich6'/>${nic('b')}${disk('vdb')}`, '', { machine }), before)
    for (const text of ["network='b'", 'vdb', '<memballoon'])
      expect(placeOf(xml, text)).toBe(placeOf(before, text))
  })

  it('is laid out alike for a template whose lines end in CR', () => {
    expect(plan(template.replaceAll('\n', '\r'), stored).xml).toBe(plan(template, stored).xml)
  })

  it('takes a NIC on the same network for the same NIC', () => {
    const before = defined(guest(nic('a') + nic('b').replace('virtio', 'e1000e')))
    expect(placeOf(plan(guest(nic('b')), before).xml, "network='b'")).toBe(placeOf(before, "network='b'"))
  })

  it('keeps the generation id, the firmware and its variables', () => {
    const efi = (wishes = '') => guest('', `<genid/>${ACPI}`).replace('<os>', `<os firmware='efi'>${wishes}`)
    const before = defined(efi(), { host: 'debian-13' })
      .replace(/<genid.*/, `<genid>${UUID}</genid>`)
      .replace(/ *<(loader|nvram).*\n/g, '')
      .replace('</os>', "<loader readonly='yes' type='pflash'>/c.fd</loader><nvram>/kept.fd</nvram></os>")
    const { xml } = plan(efi(), before)
    for (const text of [`<genid>${UUID}`, '>/c.fd<', '>/kept.fd<']) expect(xml).toContain(text)
    const bios = plan(guest('', `<genid/>${ACPI}`), before)
    expect(bios.xml).not.toContain('.fd')
    expect(bios.changes.find(({ path }) => path === '/domain/os/nvram').destructive).toBe(true)
  })

  it('takes no address or controller to another board', () => {
    const { xml, changes } = plan(guest(nic('a')), defined(guest(nic('a'), '', { machine: 'pc' })))
    expect(xml).not.toMatch(/<address|<controller|i440fx/)
    expect(xml).toContain('<mac ')
    expect(changes[0]).toMatchObject({ path: '/domain/os/type/@machine', destructive: true })
  })

  it('gives a new drive a free unit where its name points at a taken one', () => {
    const before = defined(guest(scsi('sda'))).replace("unit='0'", "unit='1'")
    const { xml } = plan(guest(scsi('sda') + scsi('sdb')), before)
    expect([placeOf(xml, 'sda'), placeOf(xml, 'sdb')]).toEqual([
      expect.stringContaining("unit='1'"),
      expect.stringContaining("unit='0'"),
    ])
  })

  it('says that a device moves when the template gives its address to another', () => {
    const before = defined(guest(disk('vda'), '', { machine: 'pc' }))
    const result = plan(
      guest(disk('vda') + disk('vdb', placeOf(before, 'vda')), '', { machine: 'pc' }),
      before,
    )
    expect(placeOf(result.xml, 'vdb')).toBe(placeOf(before, 'vda'))
    expect(effectsOf(result)).toContain(
      "next-start destructive /domain/devices/disk[target/@dev='vda']/address",
    )
  })

  it('drops the ports that it empties, past those of a template that lists its own', () => {
    const ports = `<controller type='pci' model='pcie-root'/>${"<controller type='pci' model='pcie-root-port'/>".repeat(2)}`
    const result = plan(guest(ports), defined(guest(ports + disk('vda') + disk('vdb'))))
    expect(effectsOf(result).length).toBeGreaterThan(1)
    expect(plan(guest(ports), defined(result.xml)).changes).toEqual([])
  })

  it('forgets the backing chain of an image that is replaced', () => {
    const chain = "<backingStore type='file'><format type='raw'/><source file='/base'/></backingStore>"
    const before = defined(guest(disk('vda', chain)))
    expect(plan(guest(disk('vda', '<serial>1</serial>')), before).xml).toContain('/base')
    expect(plan(guest(disk('vda').replace('/vda', '/new')), before).xml).not.toContain('/base')
  })

  it.each(Object.entries(savedForms(guest('', '<title>é</title>'))))('is the same from %s', (_, bytes) => {
    const { xml } = plan(bytes, defined(guest()))
    expect(normalize(Buffer.from(xml)).xml).toBe(
      normalize(plan(guest('', '<title>é</title>'), defined(guest())).xml).xml,
    )
  })
})

describe('a running guest', () => {
  it('has nothing to do for the template that made it', () => {
    expect(planned(guest(nic('a')), guest(nic('a')))).toMatchObject({
      equal: true,
      changes: [],
      commands: [],
    })
  })

  it('gets a NIC with the MAC and the address that are stored', () => {
    const result = planned(guest(nic('a')), guest(nic('b') + nic('a')))
    expect(effectsOf(result)).toEqual(['now /domain/devices/interface[1]'])
    const [mac, address] = result.commands.at(-1).stdin.match(/<(mac|address) [^>]*>/g)
    expect(placeOf(result.xml, "network='b'")).toBe(`${mac} ${address}`)
  })

  it('says when no root port is left', () => {
    const { changes } = planned(guest(), guest(disk('vda') + disk('vdb')))
    expect(changes).toMatchObject([
      { effect: 'now' },
      { effect: 'next-start', reason: 'no free root port is left for a hot-plug' },
    ])
  })

  it('unplugs by the full XML, and checks that the device is gone', () => {
    const result = planned(guest(disk('vda') + disk('vdb')), guest(disk('vda')))
    expect(effectsOf(result)).toEqual(["now destructive /domain/devices/disk[target/@dev='vdb']"])
    expect(callsOf(result)).toEqual(['dumpxml', 'dumpxml', 'define', 'detach-device', 'dumpxml'])
    expect(result.commands[3].stdin).toMatch(/^<disk.*vdb.*<alias.*<address.*<\/disk>\n$/s)
    expect(result.commands[4].expect.lacks).toBe(/<alias.*/.exec(result.commands[3].stdin)[0])
  })

  it('unplugs SCSI but not PCI while it is paused', () => {
    const result = planned(guest(disk('vda') + scsi('sda') + scsi('sdb')), guest(scsi('sda')), {
      paused: true,
    })
    expect(result.changes.map(({ effect }) => effect)).toEqual(['next-start', 'now'])
  })

  it('keeps a disk that only changes its bus until the next start', () => {
    const moved = guest(
      scsi('sda') + scsi('sdb').replace('/sdb', '/vda').replace('</disk>', '<serial>1</serial></disk>'),
    )
    expect(callsOf(planned(guest(disk('vda') + scsi('sda')), moved))).toEqual(['dumpxml', 'define'])
  })

  it('unplugs the same one of two NICs as the definition drops', () => {
    const stored = defined(guest(nic('a') + nic('a')))
    const [first, second] = running(stored).match(/<interface.*?<\/interface>/gs)
    const live = running(stored).replace(first, '@').replace(second, first).replace('@', second)
    const { xml, commands } = plan(guest(nic('a')), stored, { live })
    expect(xml).not.toContain(/<mac .*/.exec(commands[3].stdin)[0])
  })

  it.each([
    ['a medium', guest(cdrom()), guest(cdrom("<source file='/a.iso'/>")), 'update-device'],
    ['a link', guest(nic('a')), guest(nic('a', "<link state='down'/>")), 'domif-setlink'],
    ['vCPUs', guest('', "<vcpu current='1'>4</vcpu>"), guest('', '<vcpu>4</vcpu>'), 'setvcpus'],
    ['the balloon', guest(), guest('', '<currentMemory>65536</currentMemory>'), 'setmem'],
  ])('changes %s now', (_, before, after, call) => {
    const result = planned(before, after)
    expect(new Set(result.changes.map(({ effect, destructive }) => `${effect} ${destructive}`))).toEqual(
      new Set(['now false']),
    )
    expect(callsOf(result).slice(-2)).toEqual(['define', call])
  })

  it.each([
    [
      'vCPUs past their maximum',
      guest('', "<vcpu current='1'>2</vcpu>"),
      guest('', "<vcpu current='3'>4</vcpu>"),
    ],
    ['the vCPUs that it booted with', guest('', '<vcpu>2</vcpu>'), guest('', "<vcpu current='1'>2</vcpu>")],
    [
      'a device on a bus without hot-plug',
      guest('', '', { machine: 'pc' }),
      guest(disk('vda'), '', { machine: 'pc' }),
    ],
    ['a device that has no hot-plug', guest(), guest(cdrom())],
  ])('leaves %s to the next start', (_, before, after) => {
    const result = planned(before, after)
    expect(result.changes.filter(({ effect }) => effect === 'now')).toEqual([])
    expect(callsOf(result)).toEqual(['dumpxml', 'define'])
  })

  it('lists what is stored already as pending, and finishes an unplug that failed', () => {
    const live = running(defined(guest(scsi('sda') + scsi('sdb'))))
    const after = guest(scsi('sda'), '<title>new</title>')
    const result = plan(after, defined(after), { live })
    expect(result.changes).toMatchObject([{ kind: 'extra', effect: 'now', liveOnly: true }])
    expect(result.pending).toMatchObject([{ path: '/domain/title' }])
    expect(callsOf(result)).not.toContain('define')
  })

  it('gets a disk at once whose name no longer clashes with a running drive', () => {
    const live = running(
      defined(
        guest(scsi('sda') + scsi('sdb').replace("'file'>", "'file' device='cdrom'>").replace('/sdb', '/cd')),
      ),
    )
    const renamed = guest(scsi('sda') + scsi('sdc').replace('/sdc', '/sdb'))
    expect(callsOf(plan(renamed, defined(guest(scsi('sda') + scsi('sdb'))), { live })).at(-1)).toBe(
      'attach-device',
    )
  })

  it('grows by a DIMM', () => {
    const sections =
      "<maxMemory slots='2'>4194304</maxMemory><cpu><numa><cell cpus='0' memory='1048576'/></numa></cpu>"
    const dimm = "<memory model='dimm'><target><size>131072</size><node>0</node></target></memory>"
    expect(effectsOf(planned(guest('', sections + ACPI), guest(dimm, sections + ACPI)))).toEqual([
      'now /domain/memory',
      "now /domain/devices/memory[address/@slot='0']",
    ])
  })

  it('may stand in for its own definition', () => {
    const result = plan(guest(disk('vda')), running(defined(guest())))
    expect(callsOf(result)).toEqual(['dumpxml', 'define', 'attach-device'])
    expect(effectsOf(result)).toEqual(["now /domain/devices/disk[target/@dev='vda']"])
    expect(result.commands[0].argv).not.toContain('--inactive')
    expect(result.xml).not.toContain('<alias')
  })
})

describe('passwords', () => {
  const display = (password = '', title = '') => guest(`<graphics type='vnc'${password}/>`, title)

  it('are checked for before a template without one is defined', () => {
    const { commands, warnings } = plan(display('', '<title>t</title>'), defined(display()), {
      secure: false,
    })
    expect(commands[1]).toMatchObject({
      argv: expect.arrayContaining(['--security-info']),
      expect: { lacks: "<graphics type='vnc'.* passwd=" },
    })
    expect(warnings).toEqual([expect.stringContaining('VNC password')])
  })

  it('are defined from the template, and masked in the changes', () => {
    const result = plan(display(" passwd='new'"), defined(display(" passwd='old'")))
    expect(result.xml).toContain("passwd='new'")
    expect(JSON.stringify(result.changes)).not.toMatch(/new|old/)
    expect(callsOf(result)).toEqual(['dumpxml', 'define'])
  })

  it('are removed only as a destructive change', () => {
    expect(plan(display(), defined(display(" passwd='old'"))).changes).toMatchObject([
      { kind: 'extra', destructive: true },
    ])
  })
})

it('defines a guest that does not exist', () => {
  const result = plan(guest(), undefined, { uri: 'qemu:///system' })
  expect(result).toMatchObject({
    equal: false,
    xml: `${guest()}\n`,
    changes: [{ kind: 'missing', path: '/domain' }],
  })
  expect(result.commands.at(-1).argv).toEqual([
    'virsh',
    '--connect=qemu:///system',
    'define',
    '--file=/dev/stdin',
  ])
})

it.each([
  ['another name', guest().replace('>a<', '>b<'), 'different-documents'],
  ['another UUID', guest('', `<uuid>${UUID.replace(/.$/, '0')}</uuid>`), 'different-documents'],
  ['a network', example('lab.xml'), 'different-documents'],
  ['a pool', "<pool type='dir'><name>a</name></pool>", 'unsupported-document'],
  ['broken XML', '<domain>', 'unreadable-desired'],
])('refuses %s', (_, template, code) => {
  expect(errorOf(() => plan(template, defined(guest()))).code).toBe(code)
})
