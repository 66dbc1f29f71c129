import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { folderWith, projectFolder } from '../support/cli.ts'
import { example, guest } from '../support/documents.ts'
import { startEditor } from '../support/language-client.ts'
import { startService } from '../support/service.ts'

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

const PROGRAM = `import { type Diagnostic, validate } from 'virxml'
const found: Diagnostic[] = validate('<nonsense/>').diagnostics
// @ts-expect-error The option takes only known types.
export const wrong = () => validate('', { type: 'guest' })
console.log(found[0]?.code)
`

const sources = {
  'npm pack'() {
    const folder = folderWith()
    // Building again would pull dist/ away from the tests that run beside this one.
    const copy = folderWith()
    for (const name of ['dist', 'package.json', 'README.md', 'LICENSE', 'virxml.schema.json'])
      cpSync(join(projectFolder, name), join(copy, name), { recursive: true })
    run(copy, 'npm', 'pkg', 'delete', 'scripts.prepare')
    run(copy, 'npm', 'pack', '--pack-destination', folder)
    return join(folder, readdirSync(folder)[0])
  },
  'a git URL': () => `git+file://${projectFolder}`,
}

it.each(Object.keys(sources))('works when installed from %s', async (source) => {
  const cwd = folderWith({
    'package.json': '{"type": "module"}',
    'program.ts': PROGRAM,
    'web.xml': example('web.xml'),
  })
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', sources[source]())
  const installed = join(cwd, 'node_modules/virxml')
  expect(
    readdirSync(installed)
      .filter((name) => name !== 'node_modules')
      .sort(),
  ).toEqual(['LICENSE', 'README.md', 'dist', 'package.json', 'virxml.schema.json'])
  expect(run(cwd, 'npx', '--no', 'virxml', 'normalize', '--xpath', 'count(//disk/address)', 'web.xml')).toBe(
    '2\n',
  )

  run(cwd, join(projectFolder, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'program.ts')
  expect(run(cwd, process.execPath, 'program.js')).toBe('unknown-root\n')

  const command = join(cwd, 'node_modules/.bin/virxml')
  const editor = await startEditor({ args: [command, 'lsp', '--stdio'] })
  await editor.open('untitled:a', example('typo.xml'))
  await expect.poll(() => editor.published.get('untitled:a'), { timeout: 30_000 }).toHaveLength(3)

  const service = await startService([], {}, command)
  onTestFinished(() => service.stop())
  expect(await (await fetch(`${service.url}/playground.js`)).text()).toContain('Your document')
  expect(
    await (await service.post('/v1/validate', guest("<hub type='usb'/>".repeat(5000)))).json(),
  ).toMatchObject({ valid: true })
})
