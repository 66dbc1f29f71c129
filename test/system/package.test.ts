import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { folderWith, projectFolder } from '../support/cli.ts'
import { example, guest } from '../support/documents.ts'
import { startEditor } from '../support/language-client.ts'
import { packedTarball, recipeWith, run } from '../support/package.ts'
import { startService } from '../support/service.ts'

const PROGRAM = `import { type Diagnostic, validate } from 'virxml'
const found: Diagnostic[] = validate('<nonsense/>').diagnostics
// @ts-expect-error The option takes only known types.
export const wrong = () => validate('', { type: 'guest' })
console.log(found[0]?.code)
`

it('works when installed from its tarball', async () => {
  const cwd = folderWith({
    'package.json': '{"type": "module"}',
    'program.ts': PROGRAM,
    'web.xml': example('web.xml'),
  })
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', packedTarball())
  const installed = join(cwd, 'node_modules/virxml')
  expect(
    readdirSync(installed)
      .filter((name) => !/^node_modules$|\.schema\.json$/.test(name))
      .sort(),
  ).toEqual(['LICENSE', 'README.md', 'dist', 'package.json'])
  expect(readdirSync(installed)).toContain('virxml.schema.json')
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

it('passes and fails the steps of the CI recipes', () => {
  const cwd = folderWith({
    'package.json': '{}',
    '.gitignore': 'node_modules',
    'web.xml': example('web.xml'),
  })
  run(cwd, 'npm', 'install', '--save-dev', '--no-audit', '--no-fund', packedTarball())
  run(cwd, 'npx', 'virxml', 'fmt', '--write', '.')
  const github = recipeWith('actions/checkout').flatMap((step) => step.run ?? [])
  const { script, artifacts } = recipeWith('codequality').virxml
  const job = (steps) => spawnSync('sh', ['-ec', steps.join('\n')], { cwd, encoding: 'utf8' })
  const report = () => JSON.parse(readFileSync(join(cwd, artifacts.reports.codequality), 'utf8'))
  expect([job(github).status, job(script).status, report()]).toEqual([0, 0, []])

  writeFileSync(join(cwd, 'typo.xml'), example('typo.xml'))
  expect(job(github.slice(1))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error file=typo.xml,line=9'),
  })
  expect([job(script.slice(1)).status, report()[0].location.path]).toEqual([1, 'typo.xml'])
})
