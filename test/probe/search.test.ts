import { expect, it } from 'vitest'
import { featureAt, placesOf } from '../../probe/feature-path.ts'
import { virxml } from '../support/cli.ts'

it('lists every place that has a name, as an element or as a value', () => {
  const { status, stdout } = virxml(['schema', 'explain', 'hyperv'])
  expect(status).toBe(0)
  expect(stdout).toContain('  domain/features/hyperv (1.0.0)\n')
  expect(stdout).toContain('  domain/devices/panic/@model=hyperv (1.3.0)\n')
})

it('finds the end of a path, with or without its @', () => {
  expect(placesOf('driver/cache', 'domain')).toEqual(['domain/devices/disk/driver/@cache'])
  expect(placesOf('@mode=nat', 'network')).toEqual(['network/forward/@mode=nat'])
})

it('suggests a spelling, or a full path where only one will do', () => {
  expect(() => placesOf('hyprv', 'domain')).toThrow("did you mean 'hyperv'?")
  expect(() => featureAt('hyperv', 'domain')).toThrow('give a full path, such as domain/features/hyperv')
})
