import { lintFile } from '../../lint/across/lint-file.ts'
import { fixAll } from '../../lint/fix.ts'
import { levelsFrom } from '../../lint/levels.ts'
import type { LintOptions } from '../../lint/lint.ts'
import type { Driver } from '../../normalize/context.ts'
import { resolveTarget } from '../../schemas/releases.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { parseXml } from '../../xml/parse.ts'
import { CommandFailure, exitStatus, raiseExitStatus } from '../exit.ts'
import { hostOption } from '../host-file.ts'
import { readInput, STANDARD_INPUT } from '../input.ts'
import { type DocumentFlags, limitsOf, schemasIn } from '../options.ts'
import { complain, standardError, standardOutput } from '../output.ts'
import { withProgress } from '../progress.ts'
import type { FileResult, Reporter } from '../report/reporter.ts'
import { reporters } from '../report/reporters.ts'
import { statistics } from '../report/statistics.ts'
import { targetRelease } from '../target.ts'
import { AcrossFiles } from './across-files.ts'
import { Repository, type RepositoryOptions } from './documents.ts'
import type { FoundFile } from './find.ts'
import { givenGuest } from './given-guest.ts'
import { lintOptionsFor, type Overrides } from './lint-options.ts'
import { Tally } from './lint-summary.ts'
import type { LintedAhead } from './lint-thread.ts'
import type { OpenDocument } from './open-document.ts'
import { patchOf, rewrite } from './rewrite.ts'

export interface LintFlags extends DocumentFlags, RepositoryOptions {
  libvirt?: string[]
  host?: string[]
  connect?: string
  schemas?: string
  format: string
  fix?: boolean
  unsafeFixes?: boolean
  diff?: boolean
  maxWarnings?: number
  driver?: Driver
  domain?: string
  advice?: boolean
  ignore?: string[]
  statistics?: boolean
  quiet?: boolean
}

function wantsFixes({ fix, unsafeFixes, diff }: LintFlags): boolean {
  return Boolean(fix || unsafeFixes || diff)
}

/** With fewer files, starting threads takes longer than they save. */
const FEWEST_FILES_FOR_THREADS = 3000

function suitsThreads(files: readonly FoundFile[], flags: LintFlags): boolean {
  if (files.length < FEWEST_FILES_FOR_THREADS || wantsFixes(flags) || flags.schemas) return false
  return !files.some(({ path }) => path === STANDARD_INPUT)
}

/** The document as it is after the fixes that were asked for. */
function withFixes(open: OpenDocument, options: LintOptions, flags: LintFlags, tally: Tally): XmlDocument {
  if (!wantsFixes(flags)) return open.document
  const { text, count } = fixAll(open.document, options, flags.unsafeFixes === true)
  if (flags.diff) {
    if (count > 0) standardOutput.writePatch(patchOf(open, text))
    if (count > 0) raiseExitStatus(exitStatus.findings)
    return open.document
  }
  if ((count === 0 && open.path !== STANDARD_INPUT) || !rewrite(open, text)) return open.document
  tally.fixed += count
  return parseXml(text, options.limits)
}

async function overridesFrom({
  libvirt = [],
  host = [],
  connect,
  driver,
  advice,
  ignore = [],
}: LintFlags): Promise<Overrides> {
  const releases = [...libvirt, ...[(await targetRelease({ connect })) ?? []].flat()]
  const rules = Object.fromEntries(
    ignore.flatMap((codes) => codes.match(/[^\s,]+/g) ?? []).map((code) => [code, 'off'] as const),
  )
  // A mistyped flag is reported before any file is read.
  releases.forEach(resolveTarget)
  levelsFrom(rules)
  return { libvirt: releases, host: host.map((one) => hostOption(one)), driver, advice, rules }
}

function reporterFor({ format, statistics: counts }: LintFlags): Reporter {
  if (!counts) return reporters[format] ?? {}
  if (['pretty', 'line', 'json'].includes(format)) return statistics(format === 'json')
  throw new CommandFailure(exitStatus.usage, `--statistics prints a table or JSON, not --format ${format}`)
}

export async function runLint(paths: string[], flags: LintFlags): Promise<void> {
  const reporter = reporterFor(flags)
  const overrides = await overridesFrom(flags)
  const limits = limitsOf(flags)
  const domain = flags.domain === undefined ? undefined : givenGuest(flags.domain, paths, limits)
  const settings = {
    common: { type: flags.type, schemas: schemasIn(flags.schemas), limits, domain },
    overrides,
  }
  const repository = await Repository.of(paths, limits, flags)
  // Findings go to standard error when standard output carries a patch or the fixed document.
  const isTaken = flags.diff || ((flags.fix || flags.unsafeFixes) && paths.includes(STANDARD_INPUT))
  const output = isTaken ? standardError : standardOutput
  const across = new AcrossFiles(paths, flags.skipUnrelated === true)
  const results: FileResult[] = []
  const tally = new Tally()
  const report = (result: FileResult, documentOf: () => XmlDocument, index: number): void => {
    tally.add(result.diagnostics)
    const text = result.diagnostics.length > 0 && reporter.file?.(result, documentOf())
    if (text) output.write(text)
    // A copy, since a message may be a slice that keeps its whole document in memory.
    if (!reporter.file) results[index] = structuredClone(result)
  }
  const lintHere = (file: FoundFile): void => {
    const open = repository.open(file)
    if (!open) return
    const options = lintOptionsFor(open, settings)
    const document = withFixes(open, options, flags, tally)
    const linted = lintFile(document, options)
    // A copy, since a slice of the text would keep all of it in memory.
    const result = across.admit(open, document.text, options, {
      ...linted,
      facts: structuredClone(linted.facts),
    })
    if (result) report(result, () => document, repository.checked - 1)
  }
  const takeOver = ({ path }: FoundFile, ahead: LintedAhead): void => {
    const result = across.admit({ path, name: path }, ahead.text ?? '', settings.common, ahead)
    if (result)
      report(result, () => parseXml(ahead.text ?? readInput(path, limits), limits), repository.checked++)
  }
  const batches = suitsThreads(repository.files, flags)
    ? (await import('./lint-threads.ts')).lintedInThreads(repository.files, {
        ...settings,
        config: flags.config,
      })
    : undefined
  let waiting: (LintedAhead | undefined)[] = []
  try {
    for (const file of withProgress(repository.files)) {
      if (batches && waiting.length === 0) waiting = (await batches.next()).value ?? []
      const ahead = waiting.shift()
      if (ahead) takeOver(file, ahead)
      else lintHere(file)
    }
  } finally {
    await batches?.return(undefined)
  }
  repository.complainIfEmpty()
  for (const { result, document, index } of across.rest()) report(result, () => document, index)
  output.write(reporter.end?.(results) ?? '')
  const summary = tally.summary(repository)
  if (summary && !flags.quiet) standardError.write(`${summary}\n`)
  const isOverLimit = tally.found.warning > (flags.maxWarnings ?? Number.POSITIVE_INFINITY)
  if (isOverLimit)
    complain(`there are more warnings than the ${flags.maxWarnings} that --max-warnings allows`)
  if (tally.found.error > 0 || isOverLimit) raiseExitStatus(exitStatus.findings)
}
