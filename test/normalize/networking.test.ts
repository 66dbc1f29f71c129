import { describe, expect, it } from 'vitest'
import { lint, normalize } from '../../index.ts'
import { readProperties } from '../../normalize/domain/raw-arguments/properties.ts'

const guest = (
  devices,
  rest = '',
  machine = 'q35',
) => `<domain type='kvm' xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>
  <name>g</name><memory unit='GiB'>2</memory><os><type arch='x86_64' machine='${machine}'>hvm</type></os>
  <devices>${devices}</devices>
  ${rest}
</domain>`
const raw = (...values) =>
  `<qemu:commandline>${values.map((value) => `<qemu:arg value="${value}"/>`).join('\n')}</qemu:commandline>`
const network = (content) =>
  `<network xmlns:dnsmasq='http://libvirt.org/schemas/network/dnsmasq/1.0'><name>n</name>${content}</network>`
const errors = (xml, options) => lint(xml, options).diagnostics.filter(({ severity }) => severity === 'error')
const mended = (xml, { fix }) =>
  fix.edits
    .toReversed()
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), xml)

describe('raw arguments', () => {
  // Each of these started on all four tested releases, but for the JSON, which QEMU 5.2 does not read.
  it.each([
    [['-cpu', 'qemu64,kvm=off']],
    [['-fw_cfg', 'opt/a,string=b']],
    [['-smbios', 'type=1,serial=a b']],
    [['-global', 'ICH9-LPC.disable_s3=1', '-global', 'driver=virtio-net-pci,property=csum,value=off']],
    [['-device', 'isa-applesmc,osk=x']],
    [['-netdev', 'user,id=n,hostfwd=tcp:127.0.0.1:12222-:22', '-device', 'e1000,netdev=n,addr=9']],
    [['-device', 'e1000,addr=9,id=a', '-set', 'device.a.mac=52:54:00:00:00:01']],
    [
      [
        '-device',
        "{'driver':'ivshmem-plain','memdev':'m'}",
        '-object',
        "{'qom-type':'memory-backend-ram','id':'m','size':1048576}",
      ],
    ],
  ])('is quiet about %j', (values) => {
    expect(errors(guest('', raw(...values)))).toEqual([])
  })

  it('names the device whose slot a raw one takes, and offers slots that are free', () => {
    const xml = guest(
      "<video><model type='vga'/></video>",
      raw('-device', 'e1000', '-device', 'rtl8139,addr=10'),
    )
    const [clash, ...others] = errors(xml)
    expect(others).toEqual([])
    expect(clash).toMatchObject({ code: 'bad-qemu-argument' })
    expect(clash.message).toContain('slot 0x1 from the <video> on line 3; give it addr=0x11')
    expect(errors(mended(xml, clash))).toEqual([])
    expect(errors(xml, { libvirt: '7.0.0' })).toEqual([])
  })

  it('reports only the first argument that cannot be read, without its value', () => {
    const found = errors(guest('', raw('-object secret,id=s,data=hunter2', 'stray', '-nonesuch')))
    expect(found.map(({ code }) => code)).toEqual(['bad-qemu-argument'])
    expect(found[0].message).not.toContain('hunter2')
  })

  it('holds a dropped option against a release only if its QEMU surely lacks it', () => {
    const count = (libvirt) => errors(guest('', raw('-no-hpet')), { libvirt }).length
    expect(['9.0.0', '10.0.0', '11.3.0'].map(count)).toEqual([0, 0, 1])
  })

  it('leaves them to lint, since libvirt defines the guest', () => {
    expect(normalize(guest('', raw('-cpu host'))).xml).toContain("<qemu:arg value='-cpu host'/>")
  })

  it.each([
    ['a,b=1,,2,c', { '': 'a', b: '1,2', c: 'on' }],
    [`{'a':'it\\'s "x"',"b":"'",'c':2,'d':{}}`, { a: `it's "x"`, b: "'", c: 2 }],
  ])('reads the properties of %s', (text, values) => {
    expect(Object.fromEntries(readProperties(text).values)).toEqual(values)
  })
})

describe('interfaces', () => {
  it('mends a misspelt model', () => {
    const xml = guest("<interface type='user'><model type='virito'/></interface>")
    const [finding] = errors(xml)
    expect(finding.code).toBe('unknown-model')
    expect(mended(xml, finding)).toContain("<model type='virtio'/>")
  })

  it("offers the nearest of a host's networks, and is quiet where they are unknown", () => {
    const xml = guest("<interface type='network'><source network='defualt'/></interface>")
    const [finding] = errors(xml, { host: { formatVersion: 1, networks: ['default', 'storage'] } })
    expect(finding.code).toBe('missing-on-host')
    expect(mended(xml, finding)).toContain("network='default'")
    expect(errors(xml, { host: 'debian-13' })).toEqual([])
  })

  it('keeps only the assignment settings in the <driver> of an assigned card', () => {
    const card = (driver) =>
      normalize(
        guest(
          `<interface type='hostdev'><driver ${driver}/><source><address type='pci' bus='1' slot='0' function='0'/></source></interface>`,
        ),
      ).xml
    expect(card("name='vfio'")).toContain("<driver name='vfio'/>")
    expect(card("queues='2'")).not.toContain('queues')
  })
})

describe('networks', () => {
  it('prints a lease without end without a unit', () => {
    const range = "<range start='10.0.0.2' end='10.0.0.9'><lease expiry='0' unit='hours'/></range>"
    const xml = network(`<ip address='10.0.0.1' prefix='24'><dhcp>${range}</dhcp></ip>`)
    expect(normalize(xml).xml).toContain("<lease expiry='0'/>")
  })

  it('lints for a real host, unless the test driver is asked for', () => {
    const xml = network("<forward mode='bridge'/><bridge name='br0'/><ip address='10.0.0.1' prefix='24'/>")
    expect(errors(xml).map(({ code }) => code)).toEqual(['unsupported-setting'])
    expect(errors(xml, { driver: 'generic' })).toEqual([])
    expect(normalize(xml).xml).toContain('<ip ')
    expect(() => normalize(xml, { host: 'debian-13' })).toThrow('remove <ip>')
  })

  it('judges options for dnsmasq only where it runs', () => {
    const options = "<dnsmasq:options><dnsmasq:option value='--cache-size=3'/></dnsmasq:options>"
    const xml = network(`<ip address='10.0.0.1' prefix='24'/>${options}`)
    expect(mended(xml, errors(xml)[0])).toContain("value='cache-size=3'")
    expect(errors(network(options))).toEqual([])
  })
})
