import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { normalize } from '../../index.ts'
import manifest from '../../package.json' with { type: 'json' }
import { folderWith, projectFolder } from '../support/cli.ts'
import { example } from '../support/documents.ts'
import { packedTarball, run } from '../support/package.ts'

const OLDEST = manifest.engines.node.replace('>=', '')

it('names the same oldest Node as the README', () => {
  expect(readFileSync(join(projectFolder, 'README.md'), 'utf8')).toContain(`Node ${OLDEST} `)
})

it('installs without a warning on the oldest Node, and runs on each release with one cache', () => {
  const tools = folderWith({ 'package.json': '{}' })
  const releases = [`${OLDEST}.0`, `${OLDEST}.5`, '22', '24']
  const aliases = releases.map((release) => `node${release}@npm:node-linux-${process.arch}@${release}`)
  run(tools, 'npm', 'install', '--no-audit', '--no-fund', '--no-bin-links', 'yarn@1', ...aliases)
  const cache = folderWith()
  const on = (release, cwd, command, ...args) => {
    const PATH = `${join(tools, `node_modules/node${release}/bin`)}:${process.env.PATH}`
    const env = { ...process.env, PATH, XDG_CACHE_HOME: cache }
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' })
    return { status, stdout, stderr }
  }

  const tarball = packedTarball()
  const [cwd, withYarn] = [0, 1].map(() =>
    folderWith({ 'package.json': '{"private": true}', 'web.xml': example('web.xml') }),
  )
  expect(on(releases[0], cwd, 'npm', 'install', '--engine-strict', '--no-audit', tarball)).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('EBADENGINE'),
  })
  const yarn = [
    join(tools, 'node_modules/yarn/bin/yarn.js'),
    '--registry',
    run(cwd, 'npm', 'config', 'get', 'registry').trim(),
  ]
  expect(on(releases[0], withYarn, 'node', ...yarn, 'add', `file:${tarball}`)).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('engine'),
  })

  const program = "import { normalize } from 'virxml'; process.stdout.write(normalize(process.argv[1]).xml)"
  const expected = { status: 0, stdout: normalize(example('web.xml')).xml }
  const many = folderWith(
    Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`${index}.xml`, example('web.xml')])),
  )
  for (const release of releases) {
    expect(on(release, cwd, 'node', '--version').stdout).toContain(`v${release}`)
    for (const start of ['first', 'cached'])
      expect(
        on(release, cwd, 'node_modules/.bin/virxml', 'normalize', 'web.xml'),
        `${release} ${start}`,
      ).toMatchObject(expected)
    // This many files make lint use threads, and set flags that V8 must know.
    expect(on(release, cwd, 'node_modules/.bin/virxml', 'lint', '--quiet', many)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
    expect(
      on(release, cwd, 'node_modules/.bin/virxml', '--color', 'always', 'normalize', 'web.xml'),
    ).toMatchObject({ stdout: expect.stringContaining('\u001b[34m<domain'), stderr: '' })
    expect(
      on(release, cwd, 'node', '--input-type=module', '-e', program, '--', example('web.xml')),
    ).toMatchObject(expected)
  }
  expect(readdirSync(join(cache, 'virxml'))).toHaveLength(releases.length)
})
