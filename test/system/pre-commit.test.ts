import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { stringify } from 'yaml'
import { folderWith, projectFolder } from '../support/cli.ts'
import { example } from '../support/documents.ts'
import { recipeWith, run } from '../support/package.ts'

const untidy = '<network><bridge name="br0"/><name>lab</name></network>\n'

// pre-commit installs from git, so this tests the last commit and not the working tree.
it('checks and formats what is staged, and nothing else', () => {
  const [hooks] = recipeWith('virxml-lint').repos
  const rev = run(projectFolder, 'git', 'rev-parse', 'HEAD').trim()
  const cwd = folderWith({
    '.pre-commit-config.yaml': stringify({ repos: [{ ...hooks, repo: projectFolder, rev }] }),
    'virxml.json': '{"ignore": ["retired/"]}',
    'pom.xml': '<project><a/></project>',
    'retired/old.xml': example('typo.xml'),
    'lab net.xml': untidy,
    'untracked.xml': untidy,
    'typo.xml': example('typo.xml'),
    'cut.xml': example('web.xml').slice(0, -12),
  })
  const env = { ...process.env, PRE_COMMIT_HOME: folderWith(), NO_COLOR: '1' }
  const read = (name) => readFileSync(join(cwd, name), 'utf8')
  const commit = (...files) => {
    run(cwd, 'git', 'reset', '--quiet')
    run(cwd, 'git', 'add', ...files)
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org']
    const { status, stderr } = spawnSync('git', [...identity, 'commit', '-m', 'test'], {
      cwd,
      env,
      encoding: 'utf8',
    })
    return { status, stderr }
  }
  const failing = (words) => ({ status: 1, stderr: expect.stringContaining(words) })
  run(cwd, 'git', 'init')
  spawnSync('pre-commit', ['install'], { cwd, env })

  expect(commit('.pre-commit-config.yaml', 'virxml.json', 'pom.xml', 'retired')).toEqual({
    status: 0,
    stderr: expect.stringMatching(/virxml lint\.+Passed\nvirxml fmt\.+Passed/),
  })
  expect(commit('lab net.xml')).toEqual(failing('files were modified by this hook'))
  expect(commit('lab net.xml')).toMatchObject({ status: 0 })
  expect(read('lab net.xml')).toContain("\n  <bridge name='br0'/>")
  expect([read('untracked.xml'), read('retired/old.xml')]).toEqual([untidy, example('typo.xml')])

  expect(commit('typo.xml')).toEqual(failing('typo.xml:9:40: error'))
  expect(commit('cut.xml')).toEqual(failing('cut.xml:'))
  expect(read('cut.xml')).toBe(example('web.xml').slice(0, -12))
  writeFileSync(join(cwd, 'virxml.json'), '{')
  expect(commit('virxml.json', 'untracked.xml')).toEqual(failing('virxml.json:1:2'))
})
