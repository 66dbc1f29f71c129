import { describe, expect, it } from 'vitest'
import { lint } from '../../index.ts'
import { parseConfig } from '../../lint/config.ts'
import { fixAll } from '../../lint/fix.ts'
import { parseXml } from '../../xml/parse.ts'
import { folderWith } from '../support/cli.ts'
import { codesOf, errorOf, guest, messagesOf, nic } from '../support/documents.ts'
import { virxmlHere } from '../support/in-process.ts'

const disk = (source, driver = '', more = '') =>
  `<disk type='${source.startsWith('dev') ? 'block' : source.startsWith('pool') ? 'volume' : 'file'}'>${driver && `<driver name='qemu' ${driver}/>`}<source ${source}/><target dev='vda'/>${more}</disk>`
const withMemory = (memory) => guest().replace('<memory>1048576</memory>', memory)
const on = (machine) => guest('', '', { machine })
const dhcp = (...hosts) =>
  `<network><name>n</name><ip address='10.0.0.1' prefix='24'><dhcp>${hosts.map((host) => `\n<host ${host}/>`).join('')}</dhcp></ip></network>`
const volume = (name, target = '') => `<volume><name>${name}</name><capacity>1</capacity>${target}</volume>`

describe('a likely mistake', () => {
  it.each([
    ['image-format-mismatch', guest(disk("file='/a.qcow2'"))],
    ['image-format-mismatch', guest(disk("file='/a.QCOW2'", "cache='none'"))],
    ['image-format-mismatch', guest(disk("file='/a.raw'", "type='qcow2'"))],
    ['image-format-mismatch', guest(disk("pool='p' volume='a.vmdk'", "type='raw'"))],
    ['image-format-mismatch', disk("file='/a.qcow2'", "type='raw'")],
    [
      'image-format-mismatch',
      guest(
        disk(
          "file='/a.img'",
          "type='qcow2'",
          "<backingStore type='file'><format type='raw'/><source file='/b.qcow2'/></backingStore>",
        ),
      ),
    ],
    ['image-format-mismatch', volume('a.qcow2', "<target><format type='raw'/></target>")],
    ['memory-without-unit', withMemory('<memory>4096</memory><currentMemory>2048</currentMemory>')],
    ['memory-without-unit', withMemory("<memory unit='GiB'>4</memory><currentMemory>2</currentMemory>")],
    ['memory-without-unit', withMemory('<memory>4294967296</memory>')],
    ['removed-machine-type', on('pc-i440fx-1.5')],
    ['removed-machine-type', on('pc-1.2')],
    ['removed-machine-type', on('pc-q35-4.2')],
  ])('is the warning %s, which the fix mends (%#)', (code, text) => {
    expect(lint(text).diagnostics).toMatchObject([{ code, severity: 'warning', fix: { safe: false } }])
    expect(codesOf(lint(fixAll(parseXml(text), {}, true).text))).toEqual([])
  })

  it.each([
    [guest(disk("file='/a.img'", "type='qcow2'"))],
    [guest(disk("file='/a.qcow2/disk'"))],
    [guest(disk("file='/a-flat.vmdk'"))],
    [guest(disk("pool='p' volume='a.qcow2'"))],
    [guest(disk("file='/a.qcow2'", "type='{{ format }}'"))],
    [withMemory("<memory unit='KiB'>4096</memory>")],
    [withMemory('<memory>65536</memory>')],
    [withMemory('<memory>{{ size }}</memory>')],
    [on('pc-q35-rhel7.6.0')],
    [on('pc-q35-99.0')],
    [on('pc-q35-4.2'), { libvirt: '9.0.0' }],
    [on('pc-i440fx-1.5'), { driver: 'generic' }],
    [
      dhcp(
        "name='a' mac='52:54:00:00:00:01' ip='10.0.0.5'",
        "name='a' mac='52:54:00:00:00:02' ip='10.0.0.5'",
      ),
    ],
  ])('is not seen in case %#', (text, options = {}) => {
    expect(messagesOf(lint(text, options))).toEqual([])
  })

  it.each([
    ['unknown-attribute', guest(disk("file='/a.qcow2'", "tpye='qcow2'"))],
    ['unknown-attribute', withMemory("<memory uint='MiB'>4096</memory>")],
    ['unsupported-by-host', on('pc-i440fx-1.5').replace('kvm', 'qemu'), { host: 'debian-13' }],
  ])('yields to the error %s', (code, text, options = {}) => {
    expect(codesOf(lint(text, options))).toEqual([code])
  })

  it('is a removed machine type too on a host whose own are unknown', () => {
    const host = { formatVersion: 1, libvirt: '12.8.0' }
    expect(codesOf(lint(on('pc-q35-4.2'), { host }))).toEqual(['removed-machine-type'])
  })

  it.each([
    ['duplicate-dhcp-address', dhcp("name='a' ip='10.0.0.5'", "name='b' ip='10.0.0.5'"), 2],
    ['duplicate-dhcp-address', dhcp("name='a' ip='10.0.0.1'"), 1],
    ['duplicate-mac', guest(`${nic('52:54:00:00:00:01')}\n${nic('52:54:00:00:00:01')}`), 4],
  ])('names the other party of a %s', (code, text, line) => {
    expect(lint(text).diagnostics).toMatchObject([
      { code, related: { start: { line } }, message: expect.stringContaining(`line ${line}`) },
    ])
  })
})

describe('advice', () => {
  const CPU = "<cpu mode='host-model'/>"
  const tuned = (devices, sections = '') => guest(devices, CPU + sections)
  const pins = (...cpusets) =>
    cpusets.map((cpuset, vcpu) => `<vcpupin vcpu='${vcpu}' cpuset='${cpuset}'/>`).join('')
  const GPU = "<hostdev type='pci'><source><address bus='1' slot='0'/></source></hostdev>"
  const raw = (...values) =>
    `<qemu:commandline xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>${values.map((value) => `<qemu:arg value='${value}'/>`).join('')}</qemu:commandline>`
  const unsafe = tuned(disk("dev='/dev/sdb'", "cache='unsafe'"))

  it.each([
    [['unused-iothread'], tuned(disk("file='/a'", "iothread='1'"), '<iothreads>2</iothreads>')],
    [
      [],
      tuned(
        "<controller type='scsi' model='virtio-scsi'><driver iothread='1'/></controller>",
        '<iothreads>1</iothreads>',
      ),
    ],
    [
      [],
      tuned(
        "<disk type='file'><driver><iothreads><iothread id='1'/><iothread id='2'/></iothreads></driver><source file='/a'/><target dev='vda'/></disk>",
        '<iothreads>2</iothreads>',
      ),
    ],
    [['generic-cpu'], guest('', "<cpu><topology sockets='1' cores='1' threads='1'/></cpu>")],
    [['generic-cpu'], guest('', '<cpu><model>qemu64</model></cpu>')],
    [[], guest('', '<cpu><model>Nehalem</model></cpu>')],
    [[], guest('', '', { type: 'qemu' })],
    [[], guest('', "<cpu mode='{{ mode }}'/>")],
    [[], guest('', '<cpu><model>{{ model }}</model></cpu>')],
    [['raw-cpu-argument'], guest('', raw('-cpu', 'host'))],
    [['partial-pinning'], tuned('', `<vcpu>2</vcpu><cputune>${pins(4)}</cputune>`)],
    [[], tuned('', `<vcpu cpuset='5-7'>2</vcpu><cputune>${pins(4)}</cputune>`)],
    [[], tuned('', `<vcpu>{{ count }}</vcpu><cputune>${pins(4)}</cputune>`)],
    [['emulator-on-vcpu'], tuned('', `<cputune>${pins('3-4')}<emulatorpin cpuset='0-3'/></cputune>`)],
    [[], tuned('', `<cputune>${pins(3)}<emulatorpin cpuset='0-4,^3'/></cputune>`)],
    [[], tuned('', `<cputune>${pins('{{ cpu }}')}<emulatorpin cpuset='0-255'/></cputune>`)],
    [['balloon-with-passthrough'], tuned(GPU)],
    [['balloon-with-passthrough'], tuned(`${GPU}<memballoon model='virtio'/>`)],
    [[], tuned(`${GPU}<memballoon model='none'/>`)],
    [['open-display'], tuned("<graphics type='vnc' listen='0.0.0.0'/>")],
    [
      ['open-display'],
      tuned("<graphics type='spice' autoport='yes'><listen type='address' address='::'/></graphics>"),
    ],
    [[], tuned("<graphics type='vnc' listen='0.0.0.0' passwd='secret'/>")],
    [[], tuned("<graphics type='vnc'/>")],
    [['unsafe-cache', 'unstable-device-name'], unsafe],
    [[], tuned(disk("dev='/dev/disk/by-id/ata-a'", "cache='unsafe'", '<readonly/>'))],
  ])('is %j in case %#, and only when asked for', (codes, text) => {
    const result = lint(text, { advice: true })
    expect([result.valid, codesOf(result), codesOf(lint(text))]).toEqual([true, codes, []])
  })

  it('is turned on, or off, one code at a time', () => {
    expect(lint(unsafe, { rules: { 'unsafe-cache': 'error' } })).toMatchObject({
      valid: false,
      diagnostics: [{ code: 'unsafe-cache' }],
    })
    expect(codesOf(lint(unsafe, { advice: true, rules: { 'unsafe-cache': 'off' } }))).toEqual([
      'unstable-device-name',
    ])
  })

  it('is asked for by a flag or by virxml.json, and fails nothing', async () => {
    const run = (files, ...args) =>
      virxmlHere(['lint', '--max-warnings', '0', ...args], { cwd: folderWith({ 'a.xml': unsafe, ...files }) })
    const advised = { status: 0, stdout: expect.stringContaining('[unsafe-cache]'), stderr: '2 notes\n' }
    expect(await run({}, '--advice')).toEqual(advised)
    expect(await run({ 'virxml.json': '{"advice": true}' })).toEqual(advised)
    expect(errorOf(() => parseConfig('{"advice": "yes"}', 'c')).message).toContain('c:1:12')
  })
})
