import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

/** The first release. */
const BASELINE_COMMIT = '6610d90'

let folder: string | undefined

/** A file of the first release's build. The first call builds it, in a temporary folder. */
export function baselineFile(name: string): string {
  if (!folder) {
    const project = resolve(import.meta.dirname, '..')
    const made = mkdtempSync(join(tmpdir(), 'virxml-baseline-'))
    process.on('exit', () => rmSync(made, { recursive: true }))
    const input = execFileSync('git', ['archive', BASELINE_COMMIT], { cwd: project, maxBuffer: 2 ** 28 })
    execFileSync('tar', ['-x'], { cwd: made, input })
    symlinkSync(join(project, 'node_modules'), join(made, 'node_modules'))
    execFileSync('npm', ['run', 'build'], { cwd: made, stdio: 'ignore' })
    folder = made
  }
  return join(folder, 'dist', name)
}
