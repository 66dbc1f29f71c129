import { spawnSync } from 'node:child_process'
import { mkdtempSync, readSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { lint } from '../lint/lint.ts'
import { resolveTarget } from '../schemas/releases.ts'
import { UNLIMITED } from '../xml/parse.ts'
import { exitStatus, raiseExitStatus } from './exit.ts'
import { showDiagnostics } from './files.ts'
import { readInput } from './input.ts'
import { complain, printable, standardError } from './output.ts'
import { replaceFile } from './replace-file.ts'
import { Configs } from './repository/configs.ts'
import { whenReady } from './system.ts'

const SYSTEM_EDITOR = '"$(command -v editor || command -v vi || command -v nano || echo vi)"'

/** The variable holds a command line, as git and virsh take it; the file goes in as an argument, never as text. */
function runEditor(file: string): boolean {
  const { VIRXML_EDITOR, VISUAL, EDITOR } = process.env
  const editor = [VIRXML_EDITOR, VISUAL, EDITOR].find(
    (command) => command && !/virxml(\.js)?['"]?\s+edit\b/.test(command),
  )
  return (
    spawnSync('sh', ['-c', `${editor ?? SYSTEM_EDITOR} "$1"`, 'sh', file], { stdio: 'inherit' }).status === 0
  )
}

/** One byte at a time, so that what follows the line is left for the editor or for virsh. */
function readLine(): string | undefined {
  const byte = Buffer.alloc(1)
  let line = ''
  while (whenReady(() => readSync(0, byte)) === 1) {
    if (byte.toString() === '\n') return line
    line += byte.toString()
  }
  return line || undefined
}

function askWhatNext(): string {
  for (;;) {
    standardError.write('(e)dit again, (g)o on with it as it is, or give (u)p? [e] ')
    const choice = readLine()?.trim().toLowerCase().charAt(0) ?? 'u'
    if (choice === '' || 'egu'.includes(choice)) return choice || 'e'
  }
}

/** virsh deletes its file, so the edits go to a private folder. */
function keepCopy(file: string, edited: Uint8Array): void {
  const copy = join(mkdtempSync(join(tmpdir(), 'virxml-edit-')), basename(file))
  writeFileSync(copy, edited, { mode: 0o600 })
  standardError.write(`\nYour edits are saved in ${printable(copy)}\n`)
}

export function editAndLint(file: string, libvirt: string | undefined): void {
  resolveTarget(libvirt)
  const config = new Configs().forFile(file)
  const original = Buffer.from(readInput(file, UNLIMITED))
  const giveUp = (edited: Uint8Array): void => {
    if (!original.equals(edited)) {
      keepCopy(file, edited)
      replaceFile(file, original)
    }
    raiseExitStatus(exitStatus.findings)
  }
  // Ctrl-C must not end the session with the edits in a file that virsh is about to delete.
  process.on('SIGINT', () => {})
  for (;;) {
    const isSaved = runEditor(file)
    const edited = readInput(file, UNLIMITED)
    if (!isSaved) {
      complain('the editor failed')
      giveUp(edited)
      return
    }
    const { diagnostics } = lint(edited, { libvirt: libvirt ?? config.libvirt, rules: config.rules })
    if (original.equals(edited) || diagnostics.every(({ severity }) => severity === 'info')) return
    showDiagnostics(standardError, { name: file, bytes: edited, limits: undefined }, diagnostics)
    const choice = askWhatNext()
    if (choice === 'u') giveUp(edited)
    if (choice !== 'e') return
  }
}
