import { chmodSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, it, vi } from 'vitest'
import { BytecodeCache } from '../../cli/bytecode-cache.ts'
import { folderWith } from '../support/cli.ts'

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

function saved() {
  const home = folderWith({ bundle: 'code', node: 'another build' })
  vi.stubEnv('XDG_CACHE_HOME', join(home, 'cache'))
  const cache = (command = 'lint') => new BytecodeCache(join(home, 'bundle'), command)
  cache().write(() => Buffer.from('bytecode'))
  expect(String(cache().read())).toBe('bytecode')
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
  cache('fmt').write(() => Buffer.from('more'))
  expect(files()).toHaveLength(1)
  user.mockRestore()
  vi.stubEnv('XDG_CACHE_HOME', join(home, 'bundle'))
  cache().write(() => Buffer.from('more'))
  expect(cache().read()).toBeUndefined()
})

it('keeps 32 files', () => {
  const { cache, files } = saved()
  for (let count = 0; count < 34; count++) cache(`command${count}`).write(() => Buffer.from('more'))
  expect(files()).toHaveLength(32)
})
