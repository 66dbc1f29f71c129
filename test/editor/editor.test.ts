import { describe, expect, it } from 'vitest'
import { asSnippet, complete } from '../../editor/complete.ts'
import { hover } from '../../editor/hover.ts'
import { outline } from '../../editor/outline.ts'
import { resolveHost } from '../../hosts/host.ts'
import { NEWEST_RELEASE } from '../../schemas/releases.ts'
import { parseXml } from '../../xml/parse.ts'
import { example, guest } from '../support/documents.ts'

/** `|` marks the cursor. */
const at = (text) => [parseXml(text.replace('|', '')), text.indexOf('|')]
const offered = (text, release = NEWEST_RELEASE) => complete(...at(text), release).map(({ label }) => label)

describe('completion', () => {
  it.each([
    ['<|', 'disk', 'vcpu'],
    ['|', 'interface', 'name'],
    ["<disk type='file'><dri|</disk>", 'driver', 'model'],
    ["<disk type='file'><target dev='vda'/><|\n</disk>", 'source', 'target'],
    ["<disk type='block'><source |/></disk>", 'dev', 'file'],
    ["<disk type='file'><source fi|</disk>", 'file', 'dev'],
    ["<disk type='file' |", 'device', 'type'],
    ["<disk type='|'/>", 'network', 'cdrom'],
    ["<disk type='fi|le'/>", 'block', 'disk'],
    ['<disk><driver cache="|</disk>', 'writeback', 'native'],
    ["<serial type='tcp'><source |/></serial>", 'host', 'path'],
    ["<interface type='bridge'><source |/></interface>", 'bridge', 'dev'],
    ['<disk></|', 'disk', 'devices'],
  ])('at %s offers %s and not %s', (devices, wanted, unwanted) => {
    expect(offered(guest(devices))).toContain(wanted)
    expect(offered(guest(devices))).not.toContain(unwanted)
  })

  it('offers the values of a text, roots in an empty file, and nothing in a comment', () => {
    expect(offered(guest('', '<on_crash>|</on_crash>'))).toContain('coredump-restart')
    expect(offered('<|')).toContain('network')
    expect(offered(guest('<!-- <| -->'))).toEqual([])
  })

  it('follows the release', () => {
    expect(offered(guest('<|'))).toContain('crypto')
    expect(offered(guest('<|'), 9_000_000)).not.toContain('crypto')
  })

  it("offers a host's own machines, CPU models and networks", () => {
    const on = (text, ...hosts) =>
      complete(
        ...at(text),
        NEWEST_RELEASE,
        hosts.map((host) => resolveHost(host)),
      ).map(({ label }) => label)
    const machine = guest('', '', { machine: 'pc-|' })
    expect(on(machine, 'debian-12')).toEqual(expect.arrayContaining(['q35', 'pc-q35-7.2']))
    expect(on(machine, 'debian-11', 'debian-12')).toContain('pc-q35-5.2')
    expect(on(machine, 'debian-11', 'debian-12')).not.toContain('pc-q35-7.2')
    expect(on(machine.replace('x86_64', 'aarch64'), 'debian-12')).toContain('virt-7.2')
    const cpu = guest('', '<cpu><model>Sky|</model></cpu>')
    expect(on(cpu, 'debian-12')).toContain('Skylake-Server')
    expect(on(cpu.replace('x86_64', 's390x'), 'debian-12')).not.toContain('Skylake-Server')
    const network = guest("<interface type='network'><source network='|'/></interface>")
    expect(on(network, 'debian-12', { formatVersion: 1, networks: ['lab'] })).toEqual(['lab'])
    expect(on(network, 'debian-12')).toEqual([])
  })

  it('gives an element its required attributes', () => {
    const target = complete(...at(guest('<disk><tar|</disk>')), NEWEST_RELEASE).find(
      ({ label }) => label === 'target',
    )
    expect(asSnippet(target)).toMatch(/^target dev='\$\{1\}'\/>$/)
  })
})

describe('hover', () => {
  it('explains an attribute', () => {
    const { title, lines, manual } = hover(...at(guest("<disk><driver i|o='io_uring'/></disk>")))
    expect(title).toBe('io of <driver>')
    expect(lines.slice(1)).toEqual([
      'Values: threads, native, io_uring',
      "Since libvirt 0.9.0; 'io_uring' since 6.3.0",
    ])
    expect(manual).toMatch(/^https:\/\/libvirt.org\/formatdomain.html#/)
  })

  it('gives a size in readable units, and a default', () => {
    expect(hover(...at(guest().replace('1048576', '15|72864'))).lines).toContain('Size: 1.5 GiB')
    expect(hover(...at(guest("<disk dev|ice='cdrom'/>"))).lines).toContain('Default: disk')
  })

  it('says nothing of what is unknown', () => {
    expect(hover(...at(guest('<non|sense/>')))).toBeUndefined()
  })
})

it('names devices in the outline', () => {
  const [root] = outline(parseXml(example('web.xml')))
  expect(root.name).toBe('domain web')
  expect(
    root.children
      .at(-1)
      .children.slice(0, 3)
      .map(({ name }) => name),
  ).toEqual(['disk vda', 'disk vdb', 'interface 52:54:00:6B:3C:58'])
})
