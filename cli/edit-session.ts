import { spawnSync } from 'node:child_process'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { fixAll } from '../lint/fix.ts'
import { type LintOptions, lint } from '../lint/lint.ts'
import { resolveTarget } from '../schemas/releases.ts'
import { hasTemplateName } from '../template/detect.ts'
import { parseXml, UNLIMITED } from '../xml/parse.ts'
import { isStartedByItself, runEditor, STARTED_BY_ITSELF } from './editor.ts'
import { exitStatus, raiseExitStatus } from './exit.ts'
import { showDiagnostics } from './files.ts'
import { readInput } from './input.ts'
import { complain, printable, standardError } from './output.ts'
import { replaceFile } from './replace-file.ts'
import { Configs } from './repository/configs.ts'
import { lintOptionsFrom, type Overrides } from './repository/lint-options.ts'
import { templateOptionsFor } from './repository/patterns.ts'
import { patchOf, rewrite } from './repository/rewrite.ts'

const CHOICES = { e: '(e)dit again', f: 'apply the (f)ixes', g: '(g)o on with it as it is', u: 'give (u)p' }

type Choice = keyof typeof CHOICES

/**
 * Undefined at the end of input or after Ctrl-C. The shell reads the line, because Ctrl-C cannot interrupt a
 * read in Node, and because it leaves what follows the line for the editor or for virsh.
 */
function readLine(): string | undefined {
  const { status, stdout } = spawnSync('sh', ['-c', 'read -r line || [ "$line" ] && printf %s "$line"'], {
    stdio: ['inherit', 'pipe', 'ignore'],
    encoding: 'utf8',
  })
  return status === 0 ? stdout : undefined
}

function ask(offered: readonly Choice[], usual: Choice): Choice {
  for (;;) {
    standardError.write(`${offered.map((choice) => CHOICES[choice]).join(', ')}? [${usual}] `)
    const answer = readLine()?.trim().toLowerCase().charAt(0) ?? 'u'
    const choice = answer === '' ? usual : offered.find((one) => one === answer)
    if (choice) return choice
  }
}

/** Puts the original back. virsh deletes its file, so the edits go to a private folder. */
function giveUp(file: string, original: Buffer): void {
  raiseExitStatus(exitStatus.findings)
  const edited = readInput(file, UNLIMITED)
  if (original.equals(edited)) return
  const copy = join(mkdtempSync(join(tmpdir(), 'virxml-edit-')), basename(file))
  writeFileSync(copy, edited, { mode: 0o600 })
  replaceFile(file, original)
  standardError.write(`\nYour edits are saved in ${printable(copy)}\n`)
}

/** Unsafe fixes are applied too, since the user has just seen each one, and sees the result before going on. */
function applyFixes(file: string, options: LintOptions): void {
  const open = { path: file, name: file, document: parseXml(readInput(file)) }
  const { text, count } = fixAll(open.document, options, true)
  if (count > 0 && rewrite(open, text)) standardError.writePatch(patchOf(open, text))
}

/** Shows what is wrong with the file, and finds out what the user wants to do about it. */
function review(file: string, options: LintOptions): Choice {
  for (let isFixed = false; ; isFixed = true) {
    const bytes = readInput(file, UNLIMITED)
    const { diagnostics } = lint(bytes, options)
    const isClean = diagnostics.every(({ severity }) => severity === 'info')
    if (isClean) return isFixed ? ask(['e', 'g', 'u'], 'g') : 'g'
    showDiagnostics(standardError, { name: file, bytes, limits: undefined }, diagnostics)
    const choice = ask(diagnostics.some(({ fix }) => fix) ? ['e', 'f', 'g', 'u'] : ['e', 'g', 'u'], 'e')
    if (choice !== 'f') return choice
    applyFixes(file, options)
  }
}

export function editAndLint(file: string, overrides: Overrides): void {
  if (isStartedByItself(file)) process.exit(STARTED_BY_ITSELF)
  overrides.libvirt?.forEach(resolveTarget)
  const config = new Configs().forFile(file)
  // A file from virsh is never a template, whatever it contains.
  const reading = hasTemplateName(file) ? templateOptionsFor(file, config) : { template: 'none' as const }
  const options = { ...lintOptionsFrom(config, overrides), ...reading }
  const original = Buffer.from(readInput(file, UNLIMITED))
  const parent = process.ppid
  // Neither Ctrl-C nor a closed terminal may end this process before the edits are safe.
  for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => {})
  for (;;) {
    const isSaved = runEditor(file)
    // Ctrl-C in the editor may have ended virsh, and then nothing would define the result.
    const canGoOn = isSaved && process.ppid === parent
    if (canGoOn && original.equals(readInput(file, UNLIMITED))) return
    const choice = canGoOn ? review(file, options) : 'u'
    if (choice === 'u') giveUp(file, original)
    if (!isSaved) complain('the editor failed')
    if (choice !== 'e') return
  }
}
