import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { commandFile, folderWith, projectFolder } from '../support/cli.ts'
import { example } from '../support/documents.ts'
import { startEditor } from '../support/language-client.ts'

const SESSION = `
vim.cmd('edit guest.xml')
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostics')
local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
local place = { line = found.lnum, character = found.col }
local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, range = { start = place, ['end'] = place }, context = { diagnostics = {} } }
local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/codeAction', params, 30000))
vim.lsp.util.apply_workspace_edit(answer.result[1].edit, 'utf-16')
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == 2 end), 'the error stays')
io.write(found.message)
vim.cmd('write')
`

it('finds and fixes a typo in Neovim, with the set-up of the manual', () => {
  const [, setUp] = /```lua\n([\s\S]*?)```/.exec(readFileSync(join(projectFolder, 'docs/editors.md'), 'utf8'))
  const cwd = folderWith({
    'guest.xml': example('typo.xml'),
    'init.lua': setUp.replace("'virxml', 'lsp'", `'${process.execPath}', '${commandFile}', 'lsp'`),
    'session.lua': SESSION,
  })
  const env = { ...process.env, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd, XDG_DATA_HOME: cwd }
  const said = execFileSync(
    'nvim',
    ['--headless', '-n', '-u', 'init.lua', '-c', 'luafile session.lua', '-c', 'qa!'],
    { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 120_000 },
  )
  expect(said).toContain("<driver> has no attribute 'cahce'")
  expect(readFileSync(join(cwd, 'guest.xml'), 'utf8')).toContain("cache='none'")
})

it('packs a VS Code extension whose server answers', async () => {
  const cwd = folderWith()
  execFileSync('npx', ['tsx', 'tools/pack-vscode.ts', join(cwd, 'virxml.vsix')], { cwd: projectFolder })
  execFileSync('unzip', ['-q', 'virxml.vsix'], { cwd })
  const { main } = JSON.parse(readFileSync(join(cwd, 'extension/package.json'), 'utf8'))
  expect(readFileSync(join(cwd, 'extension', main), 'utf8')).toContain('server.cjs')
  const editor = await startEditor({ args: [join(cwd, 'extension/server.cjs'), '--stdio'] })
  await editor.open('untitled:a', example('typo.xml'))
  await expect.poll(() => editor.published.get('untitled:a'), { timeout: 30_000 }).toHaveLength(3)
})
