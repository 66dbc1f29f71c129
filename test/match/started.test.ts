import { describe, expect, it } from 'vitest'
import { diff } from '../../index.ts'
import { disk, guest, nic } from '../support/documents.ts'

const started = (xml) => xml.replace(/<domain [^>]*/, "$& id='3'")
const pathsOf = (...sides) => diff(...sides).changes.map(({ path }) => path)
const sized = (kibibytes, xml = guest()) => xml.replace('1048576', kibibytes)
const cpu = (content, attributes = '', type = 'kvm') =>
  guest('', `<cpu ${attributes}>${content}</cpu>`, { type })
const feature = (policy, name = 'ds') => `<model>Penryn</model><feature policy='${policy}' name='${name}'/>`
const cells = (size) => cpu(`<numa><cell cpus='0' memory='${size}'/></numa>`)
const os = (attributes, content) =>
  guest('', '<features><acpi/></features>').replace('<os>', `<os${attributes}>${content}`)
const wish = (enabled) => `<firmware><feature enabled='${enabled}' name='secure-boot'/></firmware>`
const onNetwork = (type, name, source = '', more = '') =>
  `<interface type='${type}'><source network='${name}' ${source}/>${more}</interface>`
const PORT = "portid='1ef3a064-08bc-45dd-8356-3b3d72c24386' bridge='br0'"
const nbd = (tls) =>
  `<disk type='network'><source protocol='nbd' ${tls}><host name='h'/></source><target dev='vda'/></disk>`
const mac99 = guest('', '', { machine: 'mac99' }).replace('x86_64', 'ppc64')
const qxl = (ram) => `<video><model type='qxl' ram='${ram}'/></video>`
const drive = (tray) => `<disk type='file' device='cdrom'><target dev='sda' bus='sata' ${tray}/></disk>`
const PFLASH =
  "<loader readonly='yes' type='pflash'>/code.fd</loader><nvram template='/vars.fd'>/a.fd</nvram>"

describe('what starting a guest does to it', () => {
  it.each([
    ['memory rounded to whole MiB', sized(219100), sized(219136)],
    [
      'memory rounded to 256 MiB on any 64-bit POWER board',
      ...[219100, 262144].map((size) => sized(size, mac99)),
    ],
    ['NUMA cells rounded to whole MiB', cells(109550), cells(109568)],
    ['a balloon that has not moved yet', guest('', '<currentMemory>65536</currentMemory>'), guest()],
    [
      'a CPU model that can no longer fall back',
      cpu("<model fallback='allow'>Penryn</model>"),
      cpu("<model fallback='forbid'>Penryn</model>", "check='full'"),
    ],
    [
      "the host's CPU for a minimum",
      cpu('<model>Penryn</model>', "match='minimum'"),
      cpu('<model>EPYC</model>', "check='full'"),
    ],
    ['an optional feature', cpu(feature('optional')), cpu(feature('disable'), "check='full'")],
    [
      'a feature that emulation lacks',
      cpu(feature('require'), '', 'qemu'),
      cpu(feature('disable'), "check='full'", 'qemu'),
    ],
    [
      'a feature that QEMU has dropped',
      cpu(feature('require', 'ospke')),
      cpu(feature('require', 'hypervisor'), "check='full'"),
    ],
    [
      'no cache for a shared disk',
      guest(disk('vda', '<shareable/>')),
      guest(disk('vda', "<shareable/><driver cache='none'/>")),
    ],
    [
      'a link that was set up again',
      guest(nic('52:54:00:00:00:01')),
      guest(nic('52:54:00:00:00:01', "<link state='up'/>")),
    ],
    [
      'a network that is a host bridge',
      guest(onNetwork('network', 'lan')),
      guest(onNetwork('bridge', 'lan', PORT)),
    ],
    [
      'the settings of its network',
      guest(onNetwork('network', 'lan')),
      guest(onNetwork('network', 'lan', '', "<port isolated='yes'/>")),
    ],
    [
      'a free port',
      guest("<graphics type='vnc' websocket='-1'/>"),
      guest("<graphics type='vnc' websocket='5700'/>"),
    ],
    ['TLS as the host has it', guest(nbd('')), guest(nbd("tls='no'"))],
    [
      "the enlightenments of the host's model",
      guest('', "<features><hyperv mode='host-model'/></features>"),
      guest('', "<features><hyperv mode='custom'><relaxed state='on'/></hyperv></features>"),
    ],
    ['video memory that QEMU raises', guest(qxl(8192)), guest(qxl(32768))],
    ['a tray that the guest opened', guest(drive('')), guest(drive("tray='open'"))],
    [
      "a transient disk's overlay",
      guest(disk('vda', '<transient/>')),
      guest(disk('vda', "<transient/><driver type='qcow2'/>").replace(/file='[^']*/, '$&.TRANSIENT-g')),
    ],
    [
      'a VNC socket',
      guest("<graphics type='vnc'><listen type='socket'/></graphics>"),
      guest("<graphics type='vnc' socket='/s'><listen type='socket' socket='/s'/></graphics>"),
    ],
  ])('is no drift: %s', (_, template, dump) => {
    expect(pathsOf(template, started(dump))).toEqual([])
    expect(pathsOf(template, dump)).not.toEqual([])
  })

  it.each([
    ['another network', guest(onNetwork('network', 'dmz')), guest(onNetwork('network', 'lan', PORT))],
    [
      'a fixed port',
      guest("<graphics type='vnc' websocket='5701'/>"),
      guest("<graphics type='vnc' websocket='5700'/>"),
    ],
    ['other video memory', guest(qxl(32768)), guest(qxl(65536))],
    ['other memory', sized(219100), sized(220160)],
    ['another CPU model', cpu('<model>Penryn</model>'), cpu('<model>EPYC</model>', "check='full'")],
    ['a required feature under KVM', cpu(feature('require')), cpu(feature('disable'), "check='full'")],
    ['a feature that should be off', cpu(feature('disable')), cpu(feature('require'), "check='full'")],
    ['a new feature', cpu(feature('require')), cpu(feature('require', 'hypervisor'), "check='full'")],
    [
      'a link that is down',
      guest(nic('52:54:00:00:00:01')),
      guest(nic('52:54:00:00:00:01', "<link state='down'/>")),
    ],
  ])('does not hide %s', (_, template, dump) => {
    expect(pathsOf(template, started(dump))).toHaveLength(1)
  })

  it("does not hide a host bridge that is another network's", () => {
    expect(
      pathsOf(guest(onNetwork('network', 'dmz')), started(guest(onNetwork('bridge', 'lan', PORT)))),
    ).not.toEqual([])
  })

  it('includes the TPM profile that the first start stores', () => {
    const tpm = (profile) => guest(`<tpm><backend type='emulator' version='2.0'>${profile}</backend></tpm>`)
    expect(pathsOf(tpm(''), tpm("<profile name='default-v1'/>"))).toEqual([])
  })

  it('includes the firmware that a release before 9.2.0 puts in place of the request', () => {
    const dump = started(os('', wish('no') + PFLASH))
    expect(diff(os(" firmware='efi'", wish('no')), dump)).toEqual({ equal: true, changes: [] })
    expect(pathsOf(os(" firmware='efi'", wish('yes')), dump)).toEqual(['/domain/os/firmware'])
    expect(pathsOf(os(" firmware='efi'", ''), started(os('', '')))).toEqual(['/domain/os/@firmware'])
  })
})

it('takes an older machine type for the alias that a host would resolve today', () => {
  expect(pathsOf(guest(), guest('', '', { machine: 'pc-q35-6.2' }), { host: 'debian-13' })).toEqual([])
})

it('gives sizes a unit, and all their digits where they are close', () => {
  expect(diff(sized(4194304), sized(1572864)).changes).toMatchObject([
    { desired: '4194304', sizes: { desired: '4 GiB', actual: '1.5 GiB' } },
  ])
  expect(diff(sized(4194304), sized(4194305)).changes[0].sizes).toEqual({
    desired: '4 GiB',
    actual: '4194305 KiB',
  })
})
