import { expect, it } from 'vitest'
import { profileFault } from '../../hosts/check-profile.ts'
import { builtInHostNames, resolveHost } from '../../hosts/host.ts'
import { substituteFor } from '../../hosts/machine-types.ts'
import { validate } from '../../index.ts'
import { distributionNamed } from '../../schemas/distributions.ts'
import { resolveTarget } from '../../schemas/releases.ts'
import { codesOf, errorOf, guest } from '../support/documents.ts'

const debians = builtInHostNames.filter((name) => name !== 'test')

it.each(debians)('has %s as a valid profile, which holds only what its packages decide', (name) => {
  const host = resolveHost(name)
  expect(profileFault(host.profile)).toBeUndefined()
  expect(distributionNamed(name)).toMatchObject({ libvirt: host.profile.libvirt, qemu: host.profile.qemu })
  expect([host.cpus, host.networks, host.nodeDevices, host.architecture().domainTypes]).toEqual(
    Array(4).fill(undefined),
  )
  expect(host.offers('cpu/mode', { domainType: 'kvm' })).toBeUndefined()
  expect(host.supports('features/sev')).toBeUndefined()
})

it('answers by architecture and machine type, or not at all', () => {
  const host = resolveHost('debian-13')
  expect(host.architecture().machine('q35')).toMatchObject({
    name: 'pc-q35-10.0',
    maxCpus: 4096,
    defaultCpu: 'qemu64',
  })
  expect(host.architecture('s390x').emulator).toBe('/usr/bin/qemu-system-s390x')
  expect(host.offers('devices/disk/bus')).toContain('ide')
  expect(host.offers('devices/disk/bus', { machine: 'pc-q35-8.2', domainType: 'kvm' })).not.toContain('ide')
  expect(host.supports('features/gic', { arch: 'aarch64', machine: 'virt' })).toBe(true)
  expect(host.offers('devices/disk/bus', { arch: 'aarch64', machine: 'raspi3b' })).toBeUndefined()
  expect([host.architecture('constructor'), host.offers('toString')]).toEqual([undefined, undefined])
})

it.each([
  ['pc-q35-2.4', { name: 'pc-q35-5.2', kind: 'oldest' }],
  ['pc-0.15', { name: 'pc-i440fx-5.2', kind: 'oldest' }],
  ['pc-q35-8.3', { name: 'pc-q35-9.0', kind: 'nearest' }],
  ['pc-q35-99.0', { name: 'pc-q35-11.1', kind: 'newest' }],
  ['pc-q35-rhel9.4.0', { name: 'pc-q35-11.1', kind: 'newest' }],
  ['Q35', { name: 'q35', kind: 'nearest' }],
  ['pseries', undefined],
])('finds what comes closest to %s', (machine, substitute) => {
  expect(substituteFor(machine, resolveHost('debian-14').architecture())).toEqual(substitute)
})

it("knows only the generations among POWER's CPU models", () => {
  const has = (model) => resolveHost('debian-12').hasCpuModel(model, { arch: 'ppc64le', domainType: 'qemu' })
  expect(['POWER9', 'POWER11', '970'].map(has)).toEqual([true, false, undefined])
})

it('names the built-in hosts for one that is none', () => {
  expect(errorOf(() => resolveHost('debian-9')).message).toContain('debian-11, debian-12')
})

it('takes a distribution for a release', () => {
  expect(['Ubuntu 24.04', 'bookworm', 'rhel-9.6'].map((name) => resolveTarget(name).release)).toEqual([
    10_000_000, 9_000_000, 10_010_000,
  ])
  expect(codesOf(validate(guest("<audio id='1' type='none'/>"), { libvirt: 'debian-11' }))).toEqual([
    'unsupported-feature',
  ])
  expect(errorOf(() => resolveTarget('ubuntu-8.04')).message).toContain('ubuntu-22.04')
})
