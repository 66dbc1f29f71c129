import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { commandFile, folderWith, projectFolder } from '../support/cli.ts'
import { example, guest } from '../support/documents.ts'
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

const manual = readFileSync(join(projectFolder, 'docs/editors.md'), 'utf8')
const recipe = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(manual)[1]

function installCommand(folder) {
  writeFileSync(join(folder, 'virxml'), `#!/bin/sh\nexec '${process.execPath}' '${commandFile}' "$@"\n`, {
    mode: 0o755,
  })
}

/** Runs an editor in a folder of its own, where `virxml` is on the PATH unless `installed` is false. The first file is edited. */
function runEditor([program, ...args], files, installed = true) {
  const cwd = folderWith(files)
  if (installed) installCommand(cwd)
  const env = { PATH: cwd, HOME: cwd, LANG: 'C.UTF-8' }
  const { status, stdout, stderr } = spawnSync(`/usr/bin/${program}`, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 120_000,
  })
  return { status, stdout, stderr, saved: readFileSync(join(cwd, Object.keys(files)[0]), 'utf8') }
}

const neovim = (session, xml, { installed = true, quits = true, name = 'guest.xml' } = {}) =>
  runEditor(
    [
      'nvim',
      '--headless',
      '-n',
      '-u',
      'init.lua',
      '-c',
      'luafile session.lua',
      ...(quits ? ['-c', 'qa!'] : []),
    ],
    { [name]: xml, 'init.lua': recipe('lua'), 'session.lua': session.replace('guest.xml', name) },
    installed,
  )

it('finds and fixes a typo in Neovim, with the set-up of the manual', () => {
  const { stdout, saved } = neovim(SESSION, example('typo.xml'))
  expect(stdout).toContain("<driver> has no attribute 'cahce'")
  expect(saved).toContain("cache='none'")
})

const template = (devices) => `${guest(`{% if a < 1 %}${devices}\n{% endif %}`)}\n`
const script = (devices) => `cat <<EOF\n${guest(`$MORE${devices}`).replace('\n', '')}\nEOF\n`
const playbook = (devices) => `- xml: |\n${template(devices).replace('\n', '').replace(/^/gm, '    ')}\n`
/** In each, the devices start on line 5. */
const FILES = [
  ['guest.xml.j2', template],
  ['define.sh', script],
  ['site.yml', playbook],
]

it.each(FILES)('fixes a typo in %s in Neovim', (name, fileWith) => {
  const { stderr, saved } = neovim(SESSION.replace('== 2', '== 0'), fileWith("\n<sound modle='ich9'/>"), {
    name,
  })
  expect(saved, stderr).toBe(fileWith("\n<sound model='ich9'/>"))
})

it.each([['guest.xml', guest], ...FILES])('completes in %s in Neovim', (name, fileWith) => {
  const session = `
vim.cmd('edit guest.xml')
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostics')
vim.cmd('5')
local before = vim.api.nvim_get_current_line()
local deadline = os.time() + 30
vim.fn.timer_start(50, function()
  if vim.api.nvim_get_current_line() ~= before or os.time() > deadline then vim.cmd('write | qa!') end
end, { ['repeat'] = -1 })
vim.api.nvim_input('0f3a<C-x><C-o>')`
  const { saved, stderr } = neovim(session, fileWith("\n<watchdog model='i63'/>"), { quits: false, name })
  expect(saved, stderr).toContain("<watchdog model='i6300esb'/>")
})

it('leaves Neovim usable, and says why, where virxml is not installed', () => {
  const { stderr, saved } = neovim(
    "vim.cmd('edit guest.xml | normal! dd') vim.cmd('write')",
    '<!-- a -->\n<domain/>\n',
    { installed: false },
  )
  expect([stderr, saved]).toEqual([expect.stringContaining('not installed'), '<domain/>\n'])
})

/** Batch mode has no command loop, so the session runs its hooks and shows their errors. */
const emacs = (session, xml, { setUp = recipe('elisp'), installed = true, name = 'guest.xml' } = {}) =>
  runEditor(
    ['emacs', '--batch', '-l', 'session.el'],
    {
      [name]: xml,
      'session.el': `;; -*- lexical-binding: t -*-
(package-initialize)
${setUp}
(setq eglot-sync-connect 60)
(find-file "${name}")
(condition-case failure (run-hooks 'post-command-hook) (error (message "%s" (error-message-string failure))))
(defun complete-after (text)
  (goto-char (point-min))
  (search-forward text)
  (eglot--signal-textDocument/didChange)
  (let ((completion-at-point-functions '(eglot-completion-at-point))) (completion-at-point)))
${session}
(save-buffer)`,
    },
    installed,
  )

it('finds, explains and fixes a typo in Emacs, with the set-up of the manual', () => {
  const session = `
(with-timeout (60 (error "no diagnostics"))
  (while (not (flymake-diagnostics)) (flymake-start) (accept-process-output nil 0.1)))
(princ (mapconcat #'flymake-diagnostic-text (flymake-diagnostics) "\n"))
(search-forward "qcow")
(princ (eglot--hover-info
  (plist-get (jsonrpc-request (eglot-current-server) :textDocument/hover (eglot--TextDocumentPositionParams)) :contents)))
(setq last-nonmenu-event ?a) ; as after a key, and not a click
(setq completing-read-function (lambda (_ choices &rest _) (caar choices)))
(call-interactively #'eglot-code-actions)`
  const { stdout, stderr, saved } = emacs(session, example('typo.xml'))
  expect(stdout, stderr).toContain("<driver> has no attribute 'cahce'")
  expect(stdout).toContain('type of <driver>')
  expect(saved, stderr).toContain("cache='none'")
})

it.each([
  ['the set-up of the manual', recipe('elisp'), "'/>"],
  ["nXML's own idea of a word", recipe('elisp').split(';;')[0], ''],
])('completes in Emacs with %s', (_, setUp, rest) => {
  const { stderr, saved } = emacs(
    `(complete-after "  <watc") (complete-after "'i63")`,
    guest(`\n  <watc\n<watchdog model='i63${rest}\n`),
    { setUp },
  )
  expect(saved, stderr).toContain(`\n  <watchdog model=''></watchdog>\n<watchdog model='i6300esb${rest}\n`)
})

it.each([
  ['guest.xml.j2', template, recipe('elisp')],
  ['define.sh', script, recipe('elisp').split('\n', 3).join('\n').replaceAll('nxml-mode', 'sh-mode')],
])('finds a typo and completes in %s in Emacs', (name, fileWith, setUp) => {
  const session = `
(with-timeout (60 (error "no diagnostics"))
  (while (not (flymake-diagnostics)) (flymake-start) (accept-process-output nil 0.1)))
(princ (mapconcat #'flymake-diagnostic-text (flymake-diagnostics) "\n"))
(complete-after "'i63")`
  const { stdout, stderr, saved } = emacs(session, fileWith("\n<watchdog model='i63'/>"), { setUp, name })
  expect(stdout, stderr).toContain("cannot be 'i63'")
  expect(saved, stderr).toBe(fileWith("\n<watchdog model='i6300esb'/>"))
})

it('leaves Emacs usable, and says why, where virxml is not installed', () => {
  const { stderr, saved } = emacs('(kill-line 1)', '<!-- a -->\n<domain/>\n', { installed: false })
  expect([stderr, saved]).toEqual([expect.stringMatching(/No such file or directory.*virxml/), '<domain/>\n'])
})

it.each([
  ['EDITOR=', 'VIRXML_EDITOR'],
  ['VIRXML_EDITOR=', 'VISUAL'],
])("guards virsh edit with the manual's line that begins %s", (start, variable) => {
  const [line] = new RegExp(`\\b${start}.*virsh edit GUEST`).exec(
    readFileSync(join(projectFolder, 'docs/commands.md'), 'utf8'),
  )
  const edit = (element, answer) => {
    const cwd = folderWith()
    installCommand(cwd)
    const editor = `sed -i 's|<name>|<${element}>a</${element}>&|'`
    return spawnSync('sh', ['-c', line.replace('GUEST', 'test')], {
      env: {
        PATH: `${cwd}:/usr/bin:/bin`,
        TMPDIR: cwd,
        LIBVIRT_DEFAULT_URI: 'test:///default',
        [variable]: editor,
      },
      input: answer,
      encoding: 'utf8',
    })
  }
  expect(edit('title', 'g\n')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('configuration edited'),
  })
  expect(edit('titel', 'u\n')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/titel.*Your edits are saved/s),
  })
})

it('packs a VS Code extension whose server answers', async () => {
  const cwd = folderWith()
  execFileSync('npx', ['tsx', 'tools/pack-vscode.ts', join(cwd, 'virxml.vsix')], { cwd: projectFolder })
  execFileSync('unzip', ['-q', 'virxml.vsix'], { cwd })
  const { main } = JSON.parse(readFileSync(join(cwd, 'extension/package.json'), 'utf8'))
  expect(readFileSync(join(cwd, 'extension', main), 'utf8')).toContain('server.cjs')
  const editor = await startEditor({
    args: [join(cwd, 'extension/server.cjs'), '--stdio'],
    capabilities: { textDocument: { formatting: { dynamicRegistration: true } } },
  })
  await editor.open('untitled:a', example('typo.xml'))
  await expect.poll(() => editor.published.get('untitled:a'), { timeout: 30_000 }).toHaveLength(3)
  expect(editor.registered).toMatchObject([
    { method: 'textDocument/formatting', registerOptions: { documentSelector: [{ language: 'xml' }] } },
  ])
})
