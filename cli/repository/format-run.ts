import { formatDocument } from '../../format/format.ts'
import { whyLeftAlone } from '../../template/kind.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { CommandFailure, exitStatus, raiseExitStatus } from '../exit.ts'
import { errorAsJson, resultOrError } from '../files.ts'
import { filesOrStandardInput, STANDARD_INPUT } from '../input.ts'
import { limitsOf } from '../options.ts'
import { complain, printable, standardError, standardOutput } from '../output.ts'
import { prettyReport } from '../report/pretty.ts'
import { Repository, type RepositoryOptions } from './documents.ts'
import type { OpenDocument } from './open-document.ts'
import { patchOf, rewrite } from './rewrite.ts'

export interface FormatFlags extends Limits, RepositoryOptions {
  check?: boolean
  write?: boolean
  diff?: boolean
  format: string
}

function deliver(open: OpenDocument, text: string, flags: FormatFlags): void {
  const isChanged = text !== open.document.text
  const isQuiet = flags.format === 'json'
  if (flags.check || flags.diff) {
    if (!isChanged) return
    raiseExitStatus(exitStatus.findings)
    if (isQuiet) return
    if (flags.diff) standardOutput.writePatch(patchOf(open, text))
    else standardOutput.write(`${printable(open.name)}\n`)
  } else if (flags.write && open.path !== STANDARD_INPUT) {
    if (isChanged && rewrite(open, text) && !isQuiet) standardOutput.write(`${printable(open.name)}\n`)
  } else if (!isQuiet && standardOutput.isTerminal) standardOutput.writeXml(text)
  else if (!isQuiet) rewrite({ ...open, path: STANDARD_INPUT }, text)
}

export async function runFormat(paths: string[], flags: FormatFlags): Promise<void> {
  const prints = !flags.check && !flags.write && !flags.diff
  const repository = await Repository.of(prints ? filesOrStandardInput(paths) : paths, limitsOf(flags), flags)
  if (prints && flags.format !== 'json' && !repository.isOneNamedFile) {
    throw new CommandFailure(
      exitStatus.usage,
      'for a folder or several files, give --write, --check or --diff',
    )
  }
  const results: object[] = []
  for (const open of repository.documents()) {
    const { kind, document, reading } = open
    if (kind !== 'xml') complain(`${open.name} ${whyLeftAlone(document, reading)}, and is left as it is`)
    const text = kind === 'xml' ? resultOrError(() => formatDocument(document, reading)) : document.text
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
