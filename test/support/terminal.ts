import { execFileSync } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { commandFile, folderWith } from './cli.ts'

/** A shell in a tmux of its own, in a new home folder with these files, and with virxml on its path. */
export async function terminalWith(shell, files = {}) {
  const home = folderWith({
    ...files,
    'bin/virxml': `#!/bin/sh\nexec '${process.execPath}' '${commandFile}' "$@"\n`,
  })
  chmodSync(join(home, 'bin/virxml'), 0o755)
  const env = {
    HOME: home,
    TMPDIR: home,
    HISTFILE: '',
    LANG: 'C.UTF-8',
    PATH: `${join(home, 'bin')}:${process.env.PATH}`,
  }
  const tmux = (...args) =>
    execFileSync('tmux', ['-S', join(home, '.tmux'), ...args], { cwd: home, env, encoding: 'utf8' })
  tmux('new-session', '-d', '-x', '160', '-y', '80', shell, '-i')
  onTestFinished(() => tmux('kill-server'))
  const terminal = {
    home,
    /** Each is a key's name, such as Enter or C-c, or else text. */
    press: (...keys) => tmux('send-keys', '--', ...keys),
    hangUp: () => tmux('respawn-pane', '-k', 'cat'),
    screen: (...flags) => tmux('capture-pane', '-p', '-J', ...flags),
    shows: (pattern) => expect.poll(() => terminal.screen(), { timeout: 30_000 }).toMatch(pattern),
  }
  await terminal.shows(/\S/)
  return terminal
}
