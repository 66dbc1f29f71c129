import { chmodSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, it, vi } from 'vitest'
import { BytecodeCache, kindsOfRun } from '../../cli/bytecode-cache.ts'
import { folderWith } from '../support/cli.ts'

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

function saved() {
  const home = folderWith({ bundle: 'code', node: 'another build' })
  vi.stubEnv('XDG_CACHE_HOME', join(home, 'cache'))
  const cache = (command = 'lint') => new BytecodeCache(join(home, 'bundle'), command)
  cache().write(-5, () => Buffer.from('bytecode'))
  expect(cache().read()).toEqual({ kinds: -5, bytecode: Buffer.from('bytecode') })
  return { home, cache, files: () => readdirSync(join(home, 'cache/virxml')) }
}

it.each([
  [
    'another build of this release of Node',
    ({ home }) => vi.spyOn(process, 'execPath', 'get').mockReturnValue(join(home, 'node')),
  ],
  ['another bundle', ({ home }) => writeFileSync(join(home, 'bundle'), 'newer code')],
  ['another user', () => vi.spyOn(process, 'geteuid').mockReturnValue(12_345)],
  [
    'anyone, if others can write it',
    ({ home, files }) => chmodSync(join(home, 'cache/virxml', files()[0]), 0o666),
  ],
  ['a user who turned caches off', () => vi.stubEnv('NODE_DISABLE_COMPILE_CACHE', '1')],
])('gives no bytecode to %s', (_, change) => {
  const state = saved()
  change(state)
  expect(state.cache().read()).toBeUndefined()
})

it("leaves nothing in another user's home, and gets by without a folder", () => {
  const { home, cache, files } = saved()
  const user = vi.spyOn(process, 'geteuid').mockReturnValue(12_345)
  cache('fmt').write(-5, () => Buffer.from('more'))
  expect(files()).toHaveLength(1)
  user.mockRestore()
  vi.stubEnv('XDG_CACHE_HOME', join(home, 'bundle'))
  cache().write(-5, () => Buffer.from('more'))
  expect(cache().read()).toBeUndefined()
})

it('keeps 32 files', () => {
  const { cache, files } = saved()
  for (let count = 0; count < 34; count++) cache(`command${count}`).write(-5, () => Buffer.from('more'))
  expect(files()).toHaveLength(32)
})

it('tells runs apart by their flags, suffixes and outcome, but not by the names of their files', () => {
  const plain = kindsOfRun(['web.xml'], 0)
  const addsTo = (args, status = 0) => (kindsOfRun(args, status) & ~plain) !== 0
  expect(addsTo(['guests/db.xml', 'mail.xml'])).toBe(false)
  expect(addsTo(['web.xml'], 1)).toBe(true)
  expect(addsTo(['web.xml.j2'])).toBe(true)
  expect(addsTo(['--host=debian-13', 'web.xml'])).toBe(true)
})
