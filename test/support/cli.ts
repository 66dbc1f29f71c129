import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { onTestFinished } from 'vitest'

export const projectFolder = resolve(import.meta.dirname, '../..')

/** The built command: `npm test` builds first. */
export const commandFile = join(projectFolder, 'dist/virxml.cjs')

/** Runs the command as a user would. */
export function virxml(args, { input = '', cwd = projectFolder, env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [commandFile, ...args], {
    input,
    cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return { status, stdout, stderr }
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'virxml-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}
