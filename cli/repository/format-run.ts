import { formatDocument } from '../../format/format.ts'
import { syntaxOf } from '../../template/detect.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { CommandFailure, exitStatus, raiseExitStatus } from '../exit.ts'
import { errorAsJson, resultOrError } from '../files.ts'
import { filesOrStandardInput, STANDARD_INPUT } from '../input.ts'
import { limitsOf } from '../options.ts'
import { complain, printable, standardError, standardOutput } from '../output.ts'
import { prettyReport } from '../report/pretty.ts'
import { type OpenDocument, Repository } from './documents.ts'
import { patchOf, rewrite } from './rewrite.ts'

export interface FormatFlags extends Limits {
  check?: boolean
  write?: boolean
  diff?: boolean
  config?: string
  format: string
}

function deliver(open: OpenDocument, text: string, flags: FormatFlags): void {
  const isChanged = text !== open.document.text
  const isQuiet = flags.format === 'json'
  if (flags.check || flags.diff) {
    if (!isChanged) return
    raiseExitStatus(exitStatus.findings)
    if (!isQuiet) standardOutput.write(flags.diff ? patchOf(open, text) : `${printable(open.name)}\n`)
  } else if (flags.write && open.path !== STANDARD_INPUT) {
    if (isChanged && rewrite(open, text) && !isQuiet) standardOutput.write(`${printable(open.name)}\n`)
  } else if (!isQuiet) rewrite({ ...open, path: STANDARD_INPUT }, text)
}

export function runFormat(paths: string[], flags: FormatFlags): void {
  const prints = !flags.check && !flags.write && !flags.diff
  const repository = new Repository(
    prints ? filesOrStandardInput(paths) : paths,
    limitsOf(flags),
    flags.config,
  )
  if (prints && flags.format !== 'json' && !repository.isOneNamedFile) {
    throw new CommandFailure(
      exitStatus.usage,
      'for a folder or several files, give --write, --check or --diff',
    )
  }
  const results: object[] = []
  for (const open of repository.documents()) {
    const options = { fileName: open.path }
    if (syntaxOf(open.document, options)) complain(`${open.name} is a template, and is left as it is`)
    const text = resultOrError(() => formatDocument(open.document, options))
    const failed = text instanceof VirXmlError
    if (failed) raiseExitStatus(exitStatus.findings)
    else deliver(open, text, flags)
    if (flags.format === 'json') {
      results.push({
        file: open.name,
        ...(failed
          ? errorAsJson(text)
          : { changed: text !== open.document.text, ...(prints && { xml: text }) }),
      })
    } else if (failed)
      standardError.write(prettyReport(open.name, open.document, text.diagnostics, standardError.colors))
  }
  if (flags.format === 'json') standardOutput.writeJson(results)
  if (repository.checked > 0 && repository.skippedInWords)
    standardError.write(`${repository.skippedInWords}\n`)
}
