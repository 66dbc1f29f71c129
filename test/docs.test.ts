import { spawnSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { parseConfig } from '../lint/config.ts'
import { commandFile, folderWith, projectFolder } from './support/cli.ts'

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(projectFolder, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const read = (page) => readFileSync(join(projectFolder, page), 'utf8')
const inPages = (pattern) =>
  pages.flatMap((page) => [...read(page).matchAll(pattern)].map((found) => [page, ...found.slice(1)]))

/** An ellipsis stands for the rest of a line, or alone on its line for any lines. */
function asPattern(output) {
  const literal = output.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  return new RegExp(`^${literal.replace(/^…\n/gm, '(.*\n)*').replaceAll('…', '.*')}$`)
}

it.each(inPages(/^```console\n(.*?)^```/gms))('runs a transcript in %s (%#)', (_, transcript) => {
  const cwd = folderWith({ 'bin/virxml': `#!/bin/sh\nexec '${process.execPath}' '${commandFile}' "$@"\n` })
  chmodSync(join(cwd, 'bin/virxml'), 0o755)
  cpSync(join(projectFolder, 'examples'), join(cwd, 'examples'), { recursive: true })
  const env = { ...process.env, NO_COLOR: '1', PATH: `${join(cwd, 'bin')}:${process.env.PATH}` }
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [, command, output] = /^(.*?)\n(.*)$/s.exec(step)
    expect(spawnSync('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env, encoding: 'utf8' }).stdout).toMatch(
      asPattern(output),
    )
  }
})

it.each(inPages(/^```js\n(.*?)^```\n\n```text\n(.*?)^```/gms))(
  'runs a program in %s (%#)',
  (_, input, output) => {
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
      cwd: projectFolder,
      input,
      encoding: 'utf8',
    })
    expect((stdout + stderr).trim()).toBe(output.trim())
  },
)

it('shows a virxml.json that opens whole', () => {
  const [, text] = /^```json\n(.*?)^```/ms.exec(read('docs/lint.md'))
  const { $schema, ...settings } = JSON.parse(text)
  expect(parseConfig(text, 'virxml.json')).toEqual(settings)
})

it('links only to pages and headings that exist', () => {
  const broken = inPages(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g).filter(([page, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page
    if (!existsSync(join(projectFolder, target))) return true
    const headings = anchor ? read(target).match(/(?<=^#+ ).*/gm) : []
    return (
      anchor &&
      !headings.some(
        (heading) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-') === anchor,
      )
    )
  })
  expect(broken).toEqual([])
})
