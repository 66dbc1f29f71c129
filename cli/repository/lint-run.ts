import { fixAll } from '../../lint/fix.ts'
import { Fleet } from '../../lint/identities.ts'
import { type LintOptions, lintDocument } from '../../lint/lint.ts'
import { resolveTarget } from '../../schemas/releases.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { parseXml } from '../../xml/parse.ts'
import { exitStatus, raiseExitStatus } from '../exit.ts'
import { STANDARD_INPUT } from '../input.ts'
import { type DocumentFlags, limitsOf, schemasIn } from '../options.ts'
import { complain, standardError, standardOutput } from '../output.ts'
import { counted, type FileResult } from '../report/reporter.ts'
import { reporters } from '../report/reporters.ts'
import { targetRelease } from '../target.ts'
import { type OpenDocument, Repository } from './documents.ts'
import { patchOf, rewrite } from './rewrite.ts'

export interface LintFlags extends DocumentFlags {
  libvirt?: string[]
  connect?: string
  schemas?: string
  config?: string
  format: string
  fix?: boolean
  unsafeFixes?: boolean
  diff?: boolean
  maxWarnings?: number
}

/** The document as it is after the fixes that were asked for. */
function withFixes(open: OpenDocument, options: LintOptions, flags: LintFlags, tally: Tally): XmlDocument {
  if (!flags.fix && !flags.unsafeFixes && !flags.diff) return open.document
  const { text, count } = fixAll(open.document, options, flags.unsafeFixes === true)
  if (flags.diff) {
    if (count > 0) standardOutput.write(patchOf(open, text))
    if (count > 0) raiseExitStatus(exitStatus.findings)
    return open.document
  }
  if ((count === 0 && open.path !== STANDARD_INPUT) || !rewrite(open, text)) return open.document
  tally.fixed += count
  return parseXml(text, options.limits)
}

interface Tally {
  error: number
  warning: number
  info: number
  fixed: number
  safe: number
  guesses: number
}

function summary(tally: Tally, repository: Repository): string {
  const { error, warning, fixed, safe, guesses } = tally
  const found =
    error + warning > 0 &&
    `${counted(error, 'error')} and ${counted(warning, 'warning')} in ${counted(repository.checked, 'file')}`
  const parts = [
    found,
    fixed > 0 && `fixed ${fixed}`,
    safe > 0 && `--fix mends ${safe}`,
    guesses > 0 && `--unsafe-fixes guesses at ${guesses}`,
    repository.checked > 0 && repository.skippedInWords,
  ]
  return parts.filter(Boolean).join('; ')
}

export async function runLint(paths: string[], flags: LintFlags): Promise<void> {
  const limits = limitsOf(flags)
  const targets = [
    ...(flags.libvirt ?? []),
    ...[(await targetRelease({ connect: flags.connect })) ?? []].flat(),
  ]
  for (const target of targets) resolveTarget(target)
  const schemas = schemasIn(flags.schemas)
  const repository = new Repository(paths, limits, flags.config)
  const reporter = reporters[flags.format] ?? {}
  // Standard output is taken where it carries a patch or the fixed document.
  const isTaken = flags.diff || ((flags.fix || flags.unsafeFixes) && paths.includes(STANDARD_INPUT))
  const output = isTaken ? standardError : standardOutput
  const fleet = new Fleet()
  const results: FileResult[] = []
  const tally: Tally = { error: 0, warning: 0, info: 0, fixed: 0, safe: 0, guesses: 0 }
  for (const open of repository.documents()) {
    const config = repository.configs.forFile(open.path)
    const options = {
      type: flags.type,
      libvirt: targets.length > 0 ? targets : config.libvirt,
      schemas,
      rules: config.rules,
      limits,
    }
    const document = withFixes(open, options, flags, tally)
    const result = {
      file: open.name,
      ...lintDocument(document, options, (identities) => fleet.admit(open.name, identities)),
    }
    for (const { severity, fix } of result.diagnostics) {
      tally[severity]++
      if (fix) tally[fix.safe ? 'safe' : 'guesses']++
    }
    if (result.diagnostics.length > 0) output.write(reporter.file?.(result, document) ?? '')
    // A copy, since a message may be a slice that keeps its whole document in memory.
    if (reporter.end) results.push(structuredClone(result))
  }
  output.write(reporter.end?.(results) ?? '')
  const last = summary(tally, repository)
  if (last) standardError.write(`${last}\n`)
  const isOverLimit = tally.warning > (flags.maxWarnings ?? Number.POSITIVE_INFINITY)
  if (isOverLimit)
    complain(`there are more warnings than the ${flags.maxWarnings} that --max-warnings allows`)
  if (tally.error > 0 || isOverLimit) raiseExitStatus(exitStatus.findings)
}
