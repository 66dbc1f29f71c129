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
    ["<vide\n<watchdog model='|'/>", 'i6300esb', 'qxl'],
    ["<video\n<watchdog model='|'/>", 'i6300esb', 'qxl'],
    ["<video>\n<watchdog model='|'/>", 'i6300esb', 'qxl'],
    ["<\n<watchdog model='|'/>", 'i6300esb', 'qxl'],
    ["<sound model='ic\n<watchdog model='|'/>", 'i6300esb', 'ich9'],
    ["<sound model=\n<watchdog model='|", 'i6300esb', 'ich9'],
    ["<vide\n<disk type='file'><driver cache='|'/></disk>", 'none', 'native'],
    ["<disk type='file'\n<driver cache='|'/></disk>", 'none', 'native'],
    ["<disk type='file'><sour\n<driver cache='|'/></disk>", 'none', 'native'],
    ["<disk type='file'></dis\n<watchdog model='|'/>", 'i6300esb', 'qxl'],
    ['<vide\n<|', 'disk', 'model'],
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

describe('in templates, fragments and other files', () => {
  /** `‸` marks the cursor. */
  const place = (marked) => [parseXml(marked.replace('‸', '')), marked.indexOf('‸')]
  const completions = (marked, fileName) => complete(...place(marked), NEWEST_RELEASE, [], { fileName })

  it.each([
    ['a.j2', guest("<disk type='{{ a < b }}'><source ‸/></disk>"), 'dev', 'cache'],
    ['a.j2', guest("<disk type='{{ t }}'><source ‸/></disk>"), 'file', 'cache'],
    ['a.j2', guest("<interface type='{{ t }}'><‸</interface>"), 'source', 'disk'],
    [
      'a.j2',
      guest("{% if a %}<disk type='file'>{% else %}<disk type='block'><source ‸/>{% endif %}</disk>"),
      'dev',
      'file',
    ],
    ['a.j2', guest("{% if a > 1 %}\n<watchdog model='‸'/>"), 'i6300esb', 'qxl'],
    ['a.erb', guest("<sound <% if a %>model='‸'<% end %>/>"), 'ich9', 'qxl'],
    ['a.xml', "<hyperv>\n<relaxed state='on'/>\n<‸\n</hyperv>", 'vapic', 'relaxed'],
    ['a.xml', "<input type='tablet'/>\n<watchdog model='‸'/>", 'i6300esb', 'qxl'],
    ['a.yml', "a: |\n  <network>\n    <forward mode='‸'/>\n  </network>\nb: c\n", 'nat', 'vnc'],
    ['a.yml', 'a: "<disk type=\\"block\\"><source ‸/></disk>"', 'dev', 'file'],
    ['a.yml', 'a: "<disk type=\\"bl‸\\"/>"', 'block', 'disk'],
    ['a.sh', "cat <<EOF\n<pool type='$TYPE'>\n<‸\n</pool>\nEOF\n", 'target', 'devices'],
  ])('completes in %s: %s', (fileName, text, wanted, unwanted) => {
    const labels = completions(text, fileName).map(({ label }) => label)
    expect(labels).toContain(wanted)
    expect(labels).not.toContain(unwanted)
  })

  it.each([
    ['a.j2', guest("<sound model='{{ a‸ }}'/>")],
    ['a.j2', guest("<sound model='{{ a }}‸'/>")],
    ['a.yml', 'a: |\n  <pool/>\nb: ‸c\n'],
  ])('offers nothing that would replace the syntax of %s: %s', (fileName, text) => {
    expect(completions(text, fileName)).toEqual([])
  })

  it("writes the quotes that YAML's own leave free", () => {
    const [{ pieces }] = completions("a: '<sound ‸/>'", 'a.yml')
    expect(pieces.join('')).toBe('model=""')
  })

  it('explains, and gives no size that a hole may change', () => {
    const playbook = "a: |\n  <clock of‸fset='{{ a }}'/>\n"
    expect(hover(...place(playbook), { fileName: 'a.yml' }).title).toBe('offset of <clock>')
    expect(hover(...place(guest().replace('1048576', '1‸0{{ a }}'))).lines.join()).not.toContain('Size')
  })

  it('outlines each document', () => {
    const script = "f <<A\n<network><name>n</name></network>\nA\nf <<A\n<clock offset='$O'/>\nA\n"
    expect(outline(parseXml(script), { fileName: 'a.sh' }).map(({ name }) => name)).toEqual([
      'network n',
      'clock',
    ])
  })
})
