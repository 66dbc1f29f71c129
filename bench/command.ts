import { type SpawnSyncReturns, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defaultCorpusFolder } from '../tools/conformance/corpus.ts'
import { upstreamSchemaFolder } from '../tools/reference.ts'
import { typicalGuest, validDomains } from './documents.ts'
import { commandFile, inTurns, millisecondsOf, report, rounded } from './measure.ts'
import { peakMegabytesIn, REPORT_PEAK } from './memory.ts'

const REPOSITORY_FILES = 20_000

function run(command: string, args: readonly string[]): SpawnSyncReturns<string> {
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28 })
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
      .replace('6B:3C:58', `00:${hex.slice(0, 2)}:${hex.slice(2)}`)
    mkdirSync(join(folder, hex.slice(0, 2)), { recursive: true })
    writeFileSync(join(folder, hex.slice(0, 2), `${hex}.xml`), guest)
  }
  const start = performance.now()
  const { stderr } = run(process.execPath, [...REPORT_PEAK, commandFile, 'lint', folder])
  const seconds = (performance.now() - start) / 1000
  report(
    `lint of ${rounded(REPOSITORY_FILES)} files`,
    `${rounded(seconds)} s; ${rounded(peakMegabytesIn(stderr))} MB resident at most`,
  )
  rmSync(folder, { recursive: true })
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
  const example = join(import.meta.dirname, '../examples/web.xml')
  const [one, bare] = inTurns(31, validating(example), timed(process.execPath, '-e', '0'))
  report(
    'validate one file',
    `${rounded(one)} ms; bare Node ${rounded(bare)} ms; ${rounded(one / bare)}× as long`,
  )
  lintRepository()
}
