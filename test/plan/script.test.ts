import { spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { plan } from '../../index.ts'
import { scriptOf } from '../../plan/script.ts'
import { folderWith } from '../support/cli.ts'
import { disk, guest } from '../support/documents.ts'
import { defined, running } from '../support/plans.ts'

/** Prints the dumps in its folder, keeps what it is given to define, and logs its calls. */
const VIRSH = `#!/bin/sh
echo "$1" >> calls
case "$*" in
  dumpxml*--inactive*) cat stored ;;
  dumpxml* | list*) cat live ;;
  define*) cat > defined; test ! -e refuse ;;
esac`

function run(script, files) {
  const cwd = folderWith({ virsh: VIRSH, calls: '', ...files })
  chmodSync(join(cwd, 'virsh'), 0o755)
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}` }
  const { status, stderr } = spawnSync('sh', { input: script, cwd, env, encoding: 'utf8' })
  const read = (name) => readFileSync(join(cwd, name), 'utf8')
  return { status, stderr, calls: read('calls').split('\n').filter(Boolean), read, files: readdirSync(cwd) }
}

const stored = defined(guest(disk('vda')))
const live = running(stored)
const growing = plan(guest(disk('vda') + disk('vdb')), stored, { live }).commands

it('passes any text on as it is', () => {
  const text = '$(touch ran) `touch ran` \\ "; touch ran \' ! %s\ntouch ran\n} é'
  const template = guest('', `<description>${text}</description>`).replace('>a<', '>$(touch ran)*[<')
  const { xml, commands } = plan(template, undefined)
  const result = run(scriptOf(commands), { live: 'other\n' })
  expect(result).toMatchObject({ status: 0, stderr: '' })
  expect(result.read('defined')).toBe(xml)
  expect(result.files).not.toContain('ran')
  expect(run(scriptOf(commands), { live: '$(touch ran)*[\n' })).toMatchObject({ status: 1, calls: ['list'] })
})

it.each([
  ['stored', { stored: stored.replace('1048576', '2097152'), live }],
  ['running', { stored, live: live.replace("id='7'", "id='8'") }],
])('does nothing if the %s guest has changed', (state, files) => {
  const { status, stderr, calls } = run(scriptOf(growing), files)
  expect([status, new Set(calls)]).toEqual([1, new Set(['dumpxml'])])
  expect(stderr).toContain(`The ${state} guest is not as the plan saw it`)
})

it('goes on if only the balloon has moved', () => {
  const ballooned = live.replace(/(<currentMemory unit='KiB'>)\d+/, '$165536')
  expect(run(scriptOf(growing), { stored, live: ballooned }).calls.at(-1)).toBe('attach-device')
})

it('stops at the first failure', () => {
  const { status, calls } = run(scriptOf(growing), { stored, live, refuse: '' })
  expect([status, calls.at(-1)]).toEqual([1, 'define'])
})

it('fails where the guest keeps a device', () => {
  const { commands } = plan(guest(), stored, { live })
  commands.at(-1).expect.seconds = 0
  expect(run(scriptOf(commands), { stored, live })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did not let go'),
  })
})

it('does nothing when it is cut short', () => {
  const script = scriptOf(growing)
  expect(run(script.slice(0, script.indexOf('# Plug in')), { stored, live }).calls).toEqual([])
})
