import { join } from 'node:path'
import { expect, it } from 'vitest'
import { folderWith, projectFolder } from '../support/cli.ts'
import { run } from '../support/package.ts'

it.each([
  ['into a project', [], 'node_modules/.bin'],
  ['globally, as pre-commit 4 does', ['--global', '--install-links'], 'bin'],
])('builds itself when installed from a git URL %s', (_, flags, bin) => {
  const cwd = folderWith({ 'package.json': '{}' })
  run(
    cwd,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefix',
    cwd,
    ...flags,
    `git+file://${projectFolder}`,
  )
  expect(run(projectFolder, join(cwd, bin, 'virxml'), 'validate', 'examples/web.xml')).toContain(
    'valid domain',
  )
})
