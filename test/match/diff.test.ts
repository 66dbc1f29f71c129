import { describe, expect, it } from 'vitest'
import { diff, normalize } from '../../index.ts'
import { disk, example, guest, nic } from '../support/documents.ts'

const template = example('web.xml')
const defined = example('web-on-host.xml').replace('writeback', 'none').replace('>4</vcpu>', '>2</vcpu>')
const changesOf = (...sides) => diff(...sides).changes.map(({ kind, path }) => `${kind} ${path}`)

describe('no drift', () => {
  it('in what libvirt and the host chose', () => {
    const firmware =
      "<firmware><feature enabled='yes' name='secure-boot'/></firmware><loader readonly='yes' secure='yes' type='pflash'>/c.fd</loader><nvram template='/t.fd'>/v.fd</nvram></os>"
    expect(
      changesOf(template, defined.replace('</os>', firmware).replace('<apic/>', "<apic/><smm state='on'/>")),
    ).toEqual([])
  })

  it('in the default CPU that older releases give an ARM guest', () => {
    const arm = (cpu) => guest('', cpu, { type: 'qemu', machine: 'virt' }).replace('x86_64', 'aarch64')
    const named =
      "<cpu mode='custom' match='exact' check='none'><model fallback='forbid'>cortex-a15</model></cpu>"
    expect(changesOf(arm(''), arm(named))).toEqual([])
    expect(changesOf(arm(''), arm("<cpu mode='host-passthrough'/>"))).toEqual(['extra /domain/cpu'])
  })

  it('in a generation id that the template asks for', () => {
    const actual = guest('', '<genid>6db96880-8cd1-49e5-a620-d92f9db54254</genid>')
    expect(changesOf(guest('', '<genid/>'), actual)).toEqual([])
    expect(changesOf(guest(), actual)).toEqual(['extra /domain/genid'])
  })

  it('in what starting a network or a pool fills in', () => {
    const lab = example('lab.xml')
    const withPorts = (start) =>
      lab.replace("mode='nat'/>", `mode='nat'><nat><port start='${start}' end='65535'/></nat></forward>`)
    expect(changesOf(lab, withPorts(1024))).toEqual([])
    expect(changesOf(lab, withPorts(2048))).toEqual(['extra /network/forward/nat'])
    const pool = (capacity, more = '') =>
      `<pool type='dir'><name>p</name><capacity>${capacity}</capacity><target><path>/p</path>${more}</target></pool>`
    const permissions = '<permissions><mode>0755</mode></permissions>'
    const template = pool(0).replace('<capacity>0</capacity>', '')
    expect(changesOf(template, pool(1000, permissions))).toEqual([])
    expect(changesOf(template, pool(0, permissions))).toEqual(['extra /pool/target/permissions'])
  })

  it('in the name that the test driver gives an interface', () => {
    const named = (more) => guest(nic('52:54:00:00:00:01', more), '', { type: 'test' })
    expect(changesOf(named(''), named("<target dev='testnet0'/>"), { host: 'test' })).toEqual([])
    expect(changesOf(named(''), named("<target dev='testnet0'/>"))).toHaveLength(1)
    expect(changesOf(named(''), named("<target dev='uplink0'/>"), { host: 'test' })).toHaveLength(1)
  })

  it("in a running guest's state", () => {
    const desired = guest(
      `${nic('52:54:00:00:00:01')}<console type='pty'/><graphics type='vnc'/>`,
      "<cpu mode='host-model'/>",
    )
    const running = normalize(desired)
      .xml.replace("type='kvm'", "type='kvm' id='3'")
      .replace(
        /<cpu mode.*/,
        "<cpu mode='custom' match='exact' check='full'><model fallback='forbid'>EPYC</model><feature policy='require' name='x2apic'/></cpu>",
      )
      .replace(
        "<source network='n'/>",
        "<source network='n' bridge='virbr0'/><target dev='vnet4'/><alias name='net0'/>",
      )
      .replace("<serial type='pty'>", "<serial type='pty'><source path='/dev/pts/1'/>")
      .replace("port='-1' autoport='yes'", "port='5900' autoport='yes' listen='127.0.0.1'")
      .replace("<listen type='address'/>", "<listen type='address' address='127.0.0.1'/>")
      .replace('<devices>', '<resource><partition>/machine</partition></resource><devices>')
      .replace(
        '</devices>',
        "</devices><seclabel type='dynamic' model='dac' relabel='yes'><label>+0:+0</label><imagelabel>+0:+0</imagelabel></seclabel>",
      )
    expect(changesOf(desired, running)).toEqual([])
  })

  it('in order without meaning', () => {
    const [web, db] = example('lab.xml').match(/<host .*/g)
    expect(
      changesOf(example('lab.xml'), example('lab.xml').replace(web, '@').replace(db, web).replace('@', db)),
    ).toEqual([])
  })
})

describe('drift', () => {
  it.each([
    ["cache='none'", "cache='unsafe'", "changed /domain/devices/disk[target/@dev='vda']/driver/@cache"],
    [" discard='unmap'", '', "extra /domain/devices/disk[target/@dev='vda']/driver/@discard"],
    ['<apic/>', '<apic/><pae/>', 'missing /domain/features/pae'],
    ['</devices>', "<sound model='ich9'/></devices>", "missing /domain/devices/sound[@model='ich9']"],
    ['<console', `${disk('vdc')}<console`, "missing /domain/devices/disk[target/@dev='vdc']"],
    [
      /<disk type='file' device='disk'>\s*<driver name='qemu' type='qcow2'\/>[\s\S]*?<\/disk>/,
      '',
      "extra /domain/devices/disk[target/@dev='vdb']",
    ],
    [
      "<target dev='vdb'/>",
      "<target dev='vdc'/>",
      "changed /domain/devices/disk[target/@dev='vdb']/target/@dev",
    ],
    ["unit='GiB'>4", "unit='GiB'>8", 'changed /domain/memory'],
  ])('is one change for %s', (from, to, change) => {
    expect(changesOf(template.replace(from, to), defined)).toEqual([change])
  })

  it.each([
    ['', "<controller type='usb' model='none'/>"],
    ["<controller type='usb'/>", "<controller type='usb' model='ich9-ehci1'/>"],
    [disk('vda'), disk('vda', "<alias name='ua-data'/>")],
  ])('in what libvirt would never choose: %s against %s', (desired, actual) => {
    expect(changesOf(guest(desired), normalize(guest(actual)).xml)).not.toEqual([])
  })

  it('in the order of boot devices', () => {
    const booting = (...devices) =>
      guest().replace('</os>', `${devices.map((dev) => `<boot dev='${dev}'/>`).join('')}</os>`)
    expect(changesOf(booting('hd', 'cdrom'), booting('cdrom', 'hd'))).toEqual(['reordered /domain/os/boot'])
  })

  it('masks passwords', () => {
    const { changes } = diff(
      guest("<graphics type='vnc' passwd='one'/>"),
      guest("<graphics type='vnc' passwd='two'/>"),
    )
    expect(changes).toMatchObject([{ desired: '********', actual: '********' }])
  })
})

it('counts choices with exact, and leaves out what is ignored', () => {
  expect(changesOf(template, defined, { exact: true })).toContain('extra /domain/uuid')
  expect(
    changesOf(template, example('web-on-host.xml'), { ignore: ['/domain/vcpu', '//driver/@cache'] }),
  ).toEqual([])
})

it('does not take a controller that is gone for a bridge that the template implies', () => {
  const before = normalize(guest("<controller type='scsi' model='virtio-scsi'/>")).xml
  expect(diff(guest("<sound model='ac97'/><sound model='ac97'/>"), before).changes).toContainEqual(
    expect.objectContaining({ kind: 'extra', actual: expect.stringContaining('virtio-scsi') }),
  )
})
