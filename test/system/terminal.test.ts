import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { buildProgram } from '../../cli/program.ts'
import { projectFolder } from '../support/cli.ts'
import { guest } from '../support/documents.ts'
import { terminalWith } from '../support/terminal.ts'

const manual = readFileSync(join(projectFolder, 'docs/commands.md'), 'utf8')

it.each([
  ['bash', ''],
  ['zsh', 'autoload -U compinit; compinit -u'],
  ['fish', 'set fish_greeting; set fish_autosuggestion_enabled 0'],
])('completes in %s, set up as the manual says', async (shell, before) => {
  const [, file, line] = new RegExp(`^\\| ${shell} +\\| \`~/(.*?)\`.*?\\| \`(.*)\``, 'm').exec(manual)
  const terminal = await terminalWith(shell, {
    [file]: `${before}\n${line.replace('\\|', '|')}\n`,
    'my guest.xml': '',
    // Or fish would read every man page in the background.
    '.local/share/fish/generated_completions/none': '',
  })
  for (const [typed, completed] of [
    ['norm', 'normalize'],
    ['lint --stat', 'lint --statistics'],
    ['lint -q -f sar', 'lint -q -f sarif'],
    ['lint --format=juni', 'lint --format=junit'],
    ['lint --ignore decimal-', 'lint --ignore decimal-unit'],
    ['lint --host tes', 'lint --host test'],
    ['lint --config my', 'lint --config my\\ guest.xml'],
    ['--color never validate my', '--color never validate my\\ guest.xml'],
    ['schema expl', 'schema explain'],
    ['completion z', 'completion zsh'],
  ]) {
    terminal.press('C-u', `virxml ${typed}`, 'Tab')
    await terminal.shows(`virxml ${completed}`)
  }
})

it('has a man page with every command and flag', () => {
  const env = { ...process.env, MANWIDTH: '200', LC_ALL: 'C.UTF-8' }
  const { stdout, stderr } = spawnSync('man', ['--warnings', '-l', join(projectFolder, 'dist/virxml.1')], {
    env,
    encoding: 'utf8',
  })
  const wanted = buildProgram().commands.flatMap((command) => [
    `virxml ${command.name()} `,
    ...command.options.filter(({ hidden }) => !hidden).map(({ flags }) => flags),
  ])
  expect([stderr, wanted.filter((words) => !stdout.includes(words))]).toEqual(['', []])
  expect(stdout).toContain("EDITOR='virxml edit' virsh edit web")
})

it('shows a terminal colour, and no character that could drive it', async () => {
  const terminal = await terminalWith('bash', { 'a.xml': guest('', '<title>a\u009b\u202eb</title>') })
  terminal.press('virxml normalize a.xml; virxml fmt --diff a.xml; echo status $?', 'Enter')
  await terminal.shows('status 1')
  expect(terminal.screen()).toMatch(/^ {2}<title>a\ufffd\ufffdb.*^\+ {2}<title>a\ufffd\ufffdb/ms)
  for (const start of ['[34m<domain', '[32m+']) expect(terminal.screen('-e')).toContain(start)
})

describe('virsh edit', () => {
  async function atThePrompt() {
    const terminal = await terminalWith('bash')
    const editor = `VIRXML_EDITOR="sed -i 's,<name>,<titel>mine</titel>&,'"`
    terminal.press(
      `${editor} EDITOR='virxml edit' virsh -c test:///default 'edit test; desc --title --config test'`,
      'Enter',
    )
    await terminal.shows('give (u)p? [e]')
    return terminal
  }
  const savedEdits = ({ home }) =>
    execFileSync('sh', ['-c', 'cat virxml-edit-*/*'], { cwd: home, encoding: 'utf8', stdio: 'pipe' })

  it('applies the fixes, and shows them first', async () => {
    const terminal = await atThePrompt()
    terminal.press('f', 'Enter')
    await terminal.shows(/\+ +<title>mine.*\[g\]/s)
    terminal.press('Enter')
    await terminal.shows(/^mine/m)
  })

  it('keeps the edits after Ctrl-C, and leaves the terminal to the shell', async () => {
    const terminal = await atThePrompt()
    terminal.press('C-c')
    await terminal.shows('Your edits are saved in')
    expect(savedEdits(terminal)).toContain('<titel>mine')
    terminal.press('echo $((6 * 7))', 'Enter')
    await terminal.shows(/^42/m)
  })

  it('keeps the edits when the terminal closes', async () => {
    const terminal = await atThePrompt()
    terminal.hangUp()
    await expect.poll(() => savedEdits(terminal), { timeout: 30_000 }).toContain('<titel>mine')
  })
})
