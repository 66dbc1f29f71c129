import { describe, expect, it } from 'vitest'
import * as virxml from '../../index.ts'
import { ourAnswer } from '../../tools/conformance/outputs.ts'
import { codesOf, disk, errorOf, example, guest, messagesOf, nic } from '../support/documents.ts'
import { generatedSamples } from '../support/generated.ts'

const { normalize } = virxml

describe('losses', () => {
  it.each([
    [nic('52:54:00:00:00:01', "<model type='e1000'/><driver queues='16'/>"), '', "'queues'"],
    ["<video><model type='none' heads='2'/></video>", '', "'heads'"],
    ['', '<vcpu>1</vcpu><vcpu>2</vcpu>', '<vcpu>'],
    ['', "<cputune><vcpupin vcpu='7' cpuset='1'/></cputune>", '<vcpupin>'],
    [disk('vda', "<alias name='data'/>"), '', '<alias>'],
    ['<nonsense/>', '', '<nonsense>'],
  ])('warns once of %s%s', (devices, sections, words) => {
    expect(messagesOf(normalize(guest(devices, sections), { inactive: true }))).toEqual([
      expect.stringContaining(words),
    ])
  })

  it('does not count a default, another spelling or a repeated form as a loss', () => {
    expect(
      normalize(guest(disk('vda', "<driver cache='default'/><address type='pci' bus='1' function='0x00'/>")))
        .diagnostics,
    ).toEqual([])
    expect(
      normalize(
        "<network><name>n</name><forward dev='a'><interface dev='a'/></forward><ip address='10.0.0.1'/></network>",
      ).diagnostics,
    ).toEqual([])
  })

  it('refuses unknown content when asked to validate', () => {
    expect(errorOf(() => normalize(guest('<nonsense/>'), { validate: true })).code).toBe('invalid-document')
  })

  it('neither adds nor keeps an element whose type an older release lacks', () => {
    const { xml, diagnostics } = normalize(guest("<graphics type='dbus'/>"), { libvirt: '7.0.0' })
    expect(xml).not.toMatch(/<audio|<graphics/)
    expect(diagnostics.map(({ code, message }) => `${code}: ${message}`)).toEqual([
      expect.stringMatching(/^unsupported-feature: .*8\.4\.0/),
    ])
  })

  it('drops what an older release does not know', () => {
    const text = guest(
      "<disk type='file'><source file='/a'><seclabel relabel='no'/></source><target dev='vda'/></disk>",
      '',
      { type: 'test' },
    )
    expect(normalize(text, { libvirt: '0.9.9' }).xml).toContain('<seclabel')
    expect(normalize(text, { libvirt: '0.9.8' }).xml).not.toContain('<seclabel')
    expect(codesOf(normalize(text, { libvirt: '0.9.8' }))).toEqual(['unsupported-feature'])
  })
})

it('reports all refusals at once, each at its place', () => {
  const { diagnostics } = errorOf(() =>
    normalize(guest(disk('vda') + disk('vda', "<driver iothread='3'/>") + nic('01:00:00:00:00:01'))),
  )
  expect(diagnostics.map(({ path }) => path)).toEqual([
    '/domain/devices/disk[2]/target/@dev',
    '/domain/devices/disk[2]/driver/@iothread',
    '/domain/devices/interface/mac/@address',
  ])
})

it('leaves to the host what depends on it', () => {
  const { xml } = normalize(example('web.xml'))
  expect(xml).toContain(
    "<os firmware='efi'>\n    <type arch='x86_64' machine='q35'>hvm</type>\n    <boot dev='hd'/>",
  )
  expect(xml).not.toMatch(/<uuid|<emulator/)
})

describe('flags', () => {
  it('keeps passwords only with secure', () => {
    const text = guest("<graphics type='vnc' passwd='hunter2'/>")
    expect(JSON.stringify(normalize(text))).not.toContain('hunter2')
    expect(codesOf(normalize(text))).toEqual(['secret-omitted'])
    expect(normalize(text, { secure: true }).xml).toContain('hunter2')
  })

  it("removes a running guest's state with inactive", () => {
    const devices = `${nic('52:54:00:00:00:01', "<target dev='vnet3'/><alias name='net0'/>")}<serial type='pty'><source path='/dev/pts/3'/></serial><graphics type='vnc' port='5901' autoport='yes'/>`
    const label = "<seclabel type='dynamic' model='selinux'><label>svirt_t</label></seclabel>"
    const running = guest(devices, label).replace("'kvm'", "'kvm' id='7'")
    const state = ["id='7'", 'vnet3', 'net0', '/dev/pts/3', '5901', 'svirt_t']
    expect(state.filter((part) => normalize(running).xml.includes(part))).toEqual(state)
    expect(state.filter((part) => normalize(running, { inactive: true }).xml.includes(part))).toEqual([])
    expect(normalize(running, { inactive: true }).diagnostics).toEqual([])
  })

  it('leaves out with migratable what the destination adds', () => {
    expect(normalize(guest('', '', { machine: 'pc' }), { migratable: true }).xml).not.toMatch(
      /<controller|<audio|keyboard/,
    )
  })
})

describe('other types', () => {
  it('completes a lone device, by its guest where it has one', () => {
    const device = "<disk><target dev='sdb'/><source file='/a'/></disk>"
    expect(normalize(device).xml).toBe(
      "<disk type='file' device='disk'>\n  <source file='/a'/>\n  <target dev='sdb' bus='scsi'/>\n  <address type='drive' controller='0' bus='0' target='0' unit='1'/>\n</disk>\n",
    )
    expect(normalize(device, { domain: guest() }).xml).toContain("<driver name='qemu' type='raw'/>")
    expect(codesOf(errorOf(() => normalize(disk('hda'), { domain: guest() })))).toEqual([
      'unsupported-setting',
    ])
  })

  it.each([
    "<redirdev bus='usb' type='null'></redirdev>",
    "<controller type='usb' index='0' model='ich9-uhci2'><master startport='2'/></controller>",
    "<iommu model='intel'><driver intremap='on'/></iommu>",
    "<sound model='ich9'><address type='pci'/></sound>",
  ])('keeps a lone device as it is, whatever it needs around it: %s', (device) => {
    for (const domain of [undefined, guest()])
      expect(normalize(device, { domain }).xml.replace(/\n */g, '')).toBe(device)
  })

  it("lists a guest's disks in its snapshot, checkpoint and backup", () => {
    const domain = guest(disk('vda', "<driver type='qcow2'/>") + disk('vdb', '<readonly/>'))
    expect(normalize('<domainsnapshot/>', { domain }).xml).toMatch(
      /<disk name='vda' snapshot='internal'\/>\s*<disk name='vdb' snapshot='no'\/>[\s\S]*<domain type='kvm'>/,
    )
    expect(normalize('<domaincheckpoint><name>c</name></domaincheckpoint>', { domain }).xml).toContain(
      "<disk name='vda' checkpoint='bitmap' bitmap='c'/>",
    )
    expect(normalize('<domainbackup/>', { domain }).xml).toContain("<disk name='vdb' backup='no'/>")
    expect(
      codesOf(
        errorOf(() =>
          normalize("<domainsnapshot><disks><disk name='vdx'/></disks></domainsnapshot>", { domain }),
        ),
      ),
    ).toEqual(['unknown-reference'])
  })

  it("fills a filter's and a volume's defaults", () => {
    expect(normalize("<filter name='f' chain='arp'><rule action='drop' direction='in'/></filter>").xml).toBe(
      "<filter name='f' chain='arp' priority='-500'>\n  <rule action='drop' direction='in' priority='500'/>\n</filter>\n",
    )
    expect(normalize("<volume><name>v</name><capacity unit='K'>2</capacity></volume>").xml).toContain(
      "<allocation unit='bytes'>2048</allocation>",
    )
  })
})

it('changes nothing the second time', () => {
  // libvirt itself does not read back a tab or a carriage return as it printed it, nor an emptied <metadata/>.
  const accepted = generatedSamples(1)
    .flatMap((text) => ourAnswer(text, {}).xml ?? [])
    .filter((xml) => !/[\t\r]|<metadata[^>]*\/>/.test(xml))
  expect(accepted.length).toBeGreaterThan(400)
  for (const xml of accepted) expect(ourAnswer(xml, {}).xml).toBe(xml)
})

describe('the virConnect functions', () => {
  const connection = virxml.virConnectOpen({ libvirt: '9.0.0' })
  const text = guest("<graphics type='vnc' passwd='x'/>")

  it('take the flags of GetXMLDesc', () => {
    expect(
      virxml.virConnectNormalizeXML(
        connection,
        text,
        virxml.VIR_NORMALIZE_XML_DOMAIN,
        virxml.VIR_DOMAIN_XML_SECURE,
      ),
    ).toContain("passwd='x'")
    expect(virxml.virConnectValidateXML(connection, text, virxml.VIR_NORMALIZE_XML_NETWORK, 0).valid).toBe(
      false,
    )
  })

  it('refuse an unknown type or bit', () => {
    expect(errorOf(() => virxml.virConnectNormalizeXML(connection, text, 7, 0)).code).toBe('invalid-option')
    expect(
      errorOf(() => virxml.virConnectNormalizeXML(connection, text, virxml.VIR_NORMALIZE_XML_DOMAIN, 4)).code,
    ).toBe('invalid-option')
  })
})

it.each([
  ['', "<features><hyperv><synic state='on'/></hyperv></features>"],
  ["<video><model type='qxl'><acceleration accel3d='yes'/></model></video>", ''],
  ["<serial type='pty'><source><reconnect enabled='yes'/></source></serial>", ''],
  ["<interface><mac address='52:54:00:00:00:01'/></interface>", ''],
  ["<iommu model='intel'><driver intremap='on'/></iommu>", ''],
])('accepts what libvirt does: %s%s', (devices, sections) => {
  expect(
    normalize(guest(devices, sections)).diagnostics.filter(({ severity }) => severity === 'error'),
  ).toEqual([])
})

it.each([1, 20_000])('prints text beyond ASCII and special characters, repeated %i times', (count) => {
  const text = 'é😀&amp;&lt;a'.repeat(count)
  const { xml } = normalize(
    guest(`<disk><source file='/${text}'/><target dev='vda'/></disk>`, `<description>${text}</description>`),
  )
  expect(xml).toContain(`\n  <description>${text}</description>\n`)
  expect(xml).toContain(`\n      <source file='/${text}'/>\n      <target dev='vda' bus='virtio'/>\n`)
})
