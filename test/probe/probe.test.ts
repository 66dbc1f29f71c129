import { expect, it } from 'vitest'
import { probe } from '../../index.ts'
import { changesBetween } from '../../probe/changes.ts'
import { probeFeature } from '../../probe/feature-path.ts'
import { codesOf, errorOf, example, guest } from '../support/documents.ts'

it('finds the oldest release, and what a given one would lose', () => {
  const { minimum, features } = probe(example('web.xml'), { libvirt: '6.0' })
  expect(minimum).toBe('6.3.0')
  expect(features.filter(({ supported }) => !supported)).toMatchObject([
    { path: '/domain/devices/disk[1]/driver/@io', since: '6.3.0', range: { start: { line: 16 } } },
  ])
})

it('counts what may be left out only since some release', () => {
  expect(probe(guest("<controller type='scsi'/>")).minimum).toBe('1.3.5')
})

it('warns of what no release knows, and refuses what is malformed', () => {
  expect(codesOf(probe(example('typo.xml')))).toEqual(['unknown-attribute'])
  expect(errorOf(() => probe('<domain>')).code).toBe('unreadable-document')
})

it('answers for a feature without a document', () => {
  expect(probeFeature('domain/devices/disk/driver/@io=io_uring', { libvirt: '6.2' })).toMatchObject({
    since: '6.3.0',
    supported: false,
  })
  expect(errorOf(() => probeFeature('domain/devices/dsik')).message).toContain("did you mean 'disk'?")
})

it('lists what came between two releases', () => {
  const paths = changesBetween(9_000_000, 9_001_000, ['domain']).map(({ path }) => path)
  expect(paths).toContain('domain/devices/crypto')
  expect(paths).not.toContain('domain/devices/crypto/backend')
})

const fitting = ({ distributions }) => distributions.filter(({ fits }) => fits).map(({ name }) => name)

it('calls a distribution new enough only if its QEMU is too', () => {
  const result = probe(guest('', '', { machine: 'pc-q35-8.2' }))
  expect(result.minimumQemu).toBe('8.2.0')
  expect(fitting(result)).toEqual(['Debian 13', 'Debian testing', 'Ubuntu 24.04'])
  expect(result.distributions[0]).toMatchObject({ fits: false, qemuLacks: "machine type 'pc-q35-8.2'" })
  expect(result.distributions.at(-1)).not.toHaveProperty('fits')
  expect(fitting(probe(guest('', '', { machine: 'pc-q35-4.0' })))).not.toContain('Debian testing')
  expect(fitting(probe(guest('', '<cpu><model>SapphireRapids</model></cpu>')))).not.toContain('Debian 12')
  expect(fitting(probe(guest()))).toHaveLength(8)
})

it("lists what a host's libvirt and QEMU lack", () => {
  const input = guest("<audio id='1' type='none'/>", '', { machine: 'pc-q35-8.2' })
  const lacking = (host) =>
    probe(input, { host }).features.flatMap(({ supported, path }) => (supported ? [] : path))
  expect(lacking('debian-11')).toEqual(['/domain/os/type/@machine', '/domain/devices/audio/@type'])
  expect(lacking('debian-13')).toEqual([])
})

it('knows the release of free text', () => {
  const from = (path) => probe(`<rng model='virtio'><backend model='random'>${path}</backend></rng>`).minimum
  expect([from('/dev/random'), from('/dev/urandom')]).toEqual(['1.0.3', '1.3.4'])
})
