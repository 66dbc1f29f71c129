import { type SpawnSyncReturns, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defaultCorpusFolder } from '../tools/conformance/corpus.ts'
import { upstreamSchemaFolder } from '../tools/reference.ts'
import { baselineFile } from './baseline.ts'
import { typicalGuest, validDomains } from './documents.ts'
import { commandFile, inTurns, millisecondsOf, report, rounded } from './measure.ts'
import { peakMegabytesIn, REPORT_PEAK } from './memory.ts'

const REPOSITORY_FILES = 20_000

function run(
  command: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = process.env,
): SpawnSyncReturns<string> {
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28, env })
  if (result.status !== 0)
    throw result.error ?? new Error(`${command} failed: ${result.stderr.slice(0, 500)}`)
  return result
}

const timed =
  (command: string, ...args: string[]) =>
  (): number =>
    millisecondsOf(() => run(command, args))

function lintRepository(): void {
  const folder = mkdtempSync(join(tmpdir(), 'virxml-bench-'))
  for (let index = 0; index < REPOSITORY_FILES; index++) {
    const hex = index.toString(16).padStart(4, '0')
    const guest = typicalGuest
      .replace('</name>', `-${index}</name><uuid>00000000-0000-4000-8000-00000000${hex}</uuid>`)
      .replaceAll('/images/', `/images/${index}/`)
      .replace('6B:3C:58', `00:${hex.slice(0, 2)}:${hex.slice(2)}`)
    mkdirSync(join(folder, hex.slice(0, 2)), { recursive: true })
    writeFileSync(join(folder, hex.slice(0, 2), `${hex}.xml`), guest)
  }
  const linting = (command: string): (() => number) => timed(process.execPath, command, 'lint', folder)
  const [time, before] = inTurns(5, linting(commandFile), linting(baselineFile('virxml.cjs')))
  // Reporting the peak slows the start of each thread, so it has runs of its own.
  const peakOfRun = (): number =>
    peakMegabytesIn(run(process.execPath, [...REPORT_PEAK, commandFile, 'lint', folder]).stderr)
  const peak = Math.max(...Array.from({ length: 3 }, peakOfRun))
  report(
    `lint of ${rounded(REPOSITORY_FILES)} files`,
    `${rounded(time)} ms; first release ${rounded(before)} ms; ${rounded(before / time)}× as fast; ${rounded(peak)} MB resident at most`,
  )
  rmSync(folder, { recursive: true })
}

function benchOneFile(): void {
  const example = join(import.meta.dirname, '../examples/web.xml')
  const template = join(import.meta.dirname, '../examples/guest.xml.j2')
  const first = baselineFile('virxml.cjs')
  const withoutCache = { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' }
  const cases: [work: string, args: string[], env?: NodeJS.ProcessEnv][] = [
    ['validate one file', [commandFile, 'validate', example]],
    ['  the first release', [first, 'validate', example]],
    ['  cold', [commandFile, 'validate', example], withoutCache],
    ['lint one file', [commandFile, 'lint', example]],
    ['  the first release', [first, 'lint', example]],
    ['  cold', [commandFile, 'lint', example], withoutCache],
    ['  for a host', [commandFile, 'lint', '--host', 'debian-13', example]],
    ['  a template', [commandFile, 'lint', '--ignore', 'unknown-attribute', template]],
  ]
  for (const [work, args, env] of cases) {
    const ours = (): number => millisecondsOf(() => run(process.execPath, args, env))
    const [time, bare] = inTurns(21, ours, timed(process.execPath, '-e', '0'))
    report(work, `${rounded(time)} ms; bare Node ${rounded(bare)} ms; ${rounded(time / bare)}× as long`)
  }
}

export function benchCommand(): void {
  const files = validDomains().map(({ path }) => join(defaultCorpusFolder, 'input', path))
  const schema = join(upstreamSchemaFolder('12.8.0'), 'domain.rng')
  const validating = (...names: string[]): (() => number) =>
    timed(process.execPath, commandFile, 'validate', ...names)
  const [all, xmllint] = inTurns(
    7,
    validating(...files),
    timed('xmllint', '--noout', '--relaxng', schema, ...files),
  )
  report(
    `validate ${rounded(files.length)} files`,
    `${rounded(all)} ms; xmllint ${rounded(xmllint)} ms; ${rounded(xmllint / all)}× as fast`,
  )
  benchOneFile()
  lintRepository()
}
