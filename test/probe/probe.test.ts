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
