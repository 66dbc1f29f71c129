import { describe, expect, it } from 'vitest'
import { diff, lint, normalize } from '../../index.ts'

// The expected values are those of the four real hosts.

function guestOn(board, { os = '', selects = '', rest = '' } = {}) {
  const [arch, machine] = board.split('/')
  const type = `<type arch='${arch}'${machine ? ` machine='${machine}'` : ''}>hvm</type>`
  const attribute = selects && ` firmware='${selects}'`
  return `<domain type='qemu'><name>a</name><memory>262144</memory><os${attribute}>${type}${os}</os>${rest}</domain>`
}

const uefi = (os = '', board = 'x86_64/q35') =>
  guestOn(board, { os, selects: 'efi', rest: '<features><acpi/></features>' })
const linesOf = (xml, options, pattern) => normalize(xml, options).xml.match(pattern) ?? []
const firmwareOf = (xml, options) => linesOf(xml, options, /<(loader|nvram|feature |smm).*/g)
const findingsOn = (xml, host) =>
  lint(xml, { host }).diagnostics.filter(({ code }) => /-host$|^fails-to-start$/.test(code))

describe('machine types', () => {
  it.each([
    ['debian-11', 'x86_64/q35', 'pc-q35-5.2', 'x86_64'],
    ['debian-12', 'aarch64', 'integratorcp', 'aarch64'],
    ['debian-13', 'aarch64', 'virt-10.0', 'aarch64'],
    ['debian-13', 'ppc64/powernv', 'powernv10', 'ppc64'],
    ['debian-14', 'i686', 'pc-i440fx-11.1', 'i386'],
  ])('%s makes %s a %s, run by qemu-system-%s', (host, board, machine, program) => {
    const { xml } = normalize(guestOn(board), { host })
    expect(xml).toContain(`machine='${machine}'`)
    expect(xml).toContain(`<emulator>/usr/bin/qemu-system-${program}</emulator>`)
  })

  it.each([
    ['pc-i440fx-1.5', 'error', "the oldest that it has is 'pc-i440fx-5.2'", 'pc-i440fx-5.2'],
    ['pc-q35-rhel9.4.0', 'error', "the newest that it has is 'pc-q35-11.1'", 'pc-q35-11.1'],
    ['pc-q35-5.2', 'warning', 'is deprecated on debian-14', 'pc-q35-'],
  ])('reports %s, with a fix', (machine, severity, words, replacement) => {
    const [finding, ...others] = findingsOn(guestOn(`x86_64/${machine}`), 'debian-14')
    expect(others).toEqual([])
    expect(finding).toMatchObject({ severity, message: expect.stringContaining(words) })
    expect(finding.fix.title).toContain(replacement)
  })

  it.each(['/usr/bin/qemu-system-amd64', '/opt/qemu/bin/qemu-system-x86_64'])(
    'says nothing of the machine types of %s, which the host does not describe',
    (emulator) => {
      const rest = `<devices><emulator>${emulator}</emulator></devices>`
      expect(findingsOn(guestOn('x86_64/pc-q35-99.0', { rest }), 'debian-13')).toEqual([])
    },
  )

  it("never faults a KVM guest for the recording machine's lack of KVM", () => {
    const xml = guestOn('x86_64/q35', { rest: "<cpu mode='host-passthrough'/>" })
    expect(findingsOn(xml, 'debian-13')).toHaveLength(1)
    expect(findingsOn(xml.replace("'qemu'", "'kvm'"), 'debian-13')).toEqual([])
  })
})

describe('firmware', () => {
  it('is chosen at define from 9.2.0 on', () => {
    expect(firmwareOf(uefi(), { host: 'debian-12' })).toEqual([])
    expect(firmwareOf(uefi(), { host: 'debian-13' })).toEqual([
      "<feature enabled='yes' name='enrolled-keys'/>",
      "<feature enabled='yes' name='secure-boot'/>",
      "<loader readonly='yes' secure='yes' type='pflash' format='raw'>/usr/share/OVMF/OVMF_CODE_4M.ms.fd</loader>",
      "<nvram template='/usr/share/OVMF/OVMF_VARS_4M.ms.fd' templateFormat='raw' format='raw'>/var/lib/libvirt/qemu/nvram/a_VARS.fd</nvram>",
      "<smm state='on'/>",
    ])
  })

  it('takes enrolled keys to imply Secure Boot only while it is chosen at the start', () => {
    const xml = uefi("<firmware><feature enabled='yes' name='enrolled-keys'/></firmware>")
    expect(['9.0.0', '12.8.0'].map((libvirt) => firmwareOf(xml, { libvirt }).length)).toEqual([2, 1])
  })

  it('is not invented without a host', () => {
    expect(firmwareOf(uefi(), {})).toEqual([])
  })

  it('names the demand that cannot be met', () => {
    const secure = uefi("<firmware><feature enabled='yes' name='secure-boot'/></firmware>", 'x86_64/pc')
    expect(findingsOn(secure, 'debian-13')[0].message).toMatch(/with Secure Boot .* use machine='q35'/)
    expect(findingsOn(uefi('<loader>/gone.fd</loader>'), 'debian-13')[0].message).toMatch(
      /at '\/gone.fd' .* remove <loader>/,
    )
  })

  it("goes by the NVRAM's format only where no loader is described", () => {
    const nvram = "<nvram format='qcow2'>/vars</nvram>"
    expect(findingsOn(uefi(nvram), 'debian-14')).toHaveLength(1)
    expect(findingsOn(uefi(`<loader type='pflash'/>${nvram}`), 'debian-14')).toEqual([])
  })

  it.each([
    ["<nvram><source file='/vars'/></nvram>", "format='raw'>/var/lib/libvirt/qemu/nvram/a_VARS.fd</nvram>"],
    ["<nvram type='block'><source/></nvram>", "<source file='/var/lib/libvirt/qemu/nvram/a_VARS.fd'/>"],
  ])('names the store itself for %s', (nvram, named) => {
    expect(normalize(uefi(nvram), { host: 'debian-13' }).xml).toContain(named)
  })

  it('does not say which keys a remote NVRAM holds', () => {
    const nvram = "<nvram type='network'><source protocol='nbd'><host name='a'/></source></nvram>"
    const xml = uefi(`<firmware><feature enabled='yes' name='enrolled-keys'/></firmware>${nvram}`)
    expect(normalize(xml, { host: 'debian-13' }).xml).not.toContain('enrolled-keys')
  })

  it.each([
    ['11.3.0', "<loader type='rom'>/code</loader>"],
    ['12.8.0', "<loader type='rom' format='raw'>/code</loader>"],
  ])('gives a ROM the format that %s does, and its NVRAM none', (libvirt, loader) => {
    const xml = guestOn('x86_64/q35', { os: "<loader type='rom'>/code</loader><nvram>/vars</nvram>" })
    expect(firmwareOf(xml, { libvirt })).toEqual([loader, '<nvram>/vars</nvram>'])
  })
})

it.each([
  ['debian-11', 'aarch64/virt', '', '1.2'],
  ['debian-11', 'ppc64le/pseries', " model='tpm-spapr'", '2.0'],
  ['debian-12', 'aarch64/virt', '', '2.0'],
  ['debian-12', 'riscv64/virt', '', '1.2'],
  ['debian-13', 'riscv64/virt', '', '2.0'],
  ['debian-14', 'x86_64/q35', '', '1.2'],
  ['debian-14', 'x86_64/q35', " model='tpm-crb'", '2.0'],
])('%s gives %s and <tpm%s> version %s', (host, board, model, version) => {
  const rest = `<devices><tpm${model}><backend type='emulator'/></tpm></devices>`
  expect(linesOf(guestOn(board, { rest }), { host }, /(?<=<backend .*version=')[\d.]+/g)).toEqual([version])
})

it.each([
  ['x86_64/q35', 'qemu64'],
  ['aarch64/virt', 'cortex-a15'],
  ['s390x/s390-ccw-virtio', 'qemu'],
])('gives an emulated %s guest the CPU %s', (board, model) => {
  expect(linesOf(guestOn(board), { host: 'debian-13' }, /(?<=<model fallback='forbid'>)[^<]*/g)).toEqual([
    model,
  ])
})

it('takes what no connection tells from a built-in host with the same machine type', () => {
  const architectures = { ppc64le: { machines: [{ names: ['pseries-9.2', 'pseries-own'] }] } }
  const host = { formatVersion: 1, libvirt: '11.3.0', qemu: '10.0.13', architectures }
  const withAcpi = (machine) => guestOn(`ppc64le/${machine}`, { rest: '<features><acpi/></features>' })
  expect(normalize(guestOn('ppc64le/pseries-9.2'), { host }).xml).toContain('>POWER10</model>')
  expect(findingsOn(withAcpi('pseries-9.2'), host)).toHaveLength(1)
  expect(findingsOn(withAcpi('pseries-own'), host)).toEqual([])
})

it('follows the release without a host, and holds nobody to that guess', () => {
  const rest = "<devices><tpm><backend type='emulator'/></tpm></devices>"
  const xml = guestOn('aarch64/virt', { rest })
  const filledIn = (libvirt) => linesOf(xml, { libvirt }, /cortex-a15|(?<=version=')\d\.\d/g)
  expect(['7.0.0', '9.0.0', '12.8.0'].map(filledIn)).toEqual([
    ['cortex-a15', '1.2'],
    ['cortex-a15', '2.0'],
    ['2.0'],
  ])
  for (const board of ['aarch64/virt', 'ppc64le/pseries']) {
    const desired = guestOn(board, { rest: board === 'aarch64/virt' ? rest : '' })
    expect(diff(desired, normalize(desired, { host: 'debian-11' }).xml).changes).toEqual([])
  }
})
