import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { folderWith, projectFolder } from './cli.ts'

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

/** Packs what is built. Building again would pull dist/ away from the tests that run beside this one. */
export function packedTarball() {
  const copy = folderWith()
  for (const name of [
    'dist',
    'package.json',
    'README.md',
    'LICENSE',
    ...readdirSync(projectFolder).filter((name) => name.endsWith('.schema.json')),
  ])
    cpSync(join(projectFolder, name), join(copy, name), { recursive: true })
  run(copy, 'npm', 'pkg', 'delete', 'scripts.prepare')
  return join(copy, run(copy, 'npm', 'pack').trim())
}

/** The YAML block of docs/lint.md that holds these words. */
export function recipeWith(words) {
  const page = readFileSync(join(projectFolder, 'docs/lint.md'), 'utf8')
  return parse([...page.matchAll(/^```yaml\n(.*?)^```/gms)].find(([, text]) => text.includes(words))[1])
}
