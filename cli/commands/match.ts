import type { Command } from 'commander'
import type { Match, MatchResult } from '../../match/match.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { exitStatus, raiseExitStatus } from '../exit.ts'
import { errorAsJson, type InputFile, openFile, resultOrError, showDiagnostics } from '../files.ts'
import { requireOneStandardInput } from '../input.ts'
import { addLimitOptions, examples, formatOption, limitsOf } from '../options.ts'
import { complain, printable, standardError, standardOutput } from '../output.ts'
import { changesReport } from '../report/changes.ts'

interface Flags extends Limits {
  all?: boolean
  format: string
}

export function defineMatch(program: Command): void {
  const command = program
    .command('match')
    .description('print the whole device that a fragment describes, ready for virsh detach-device')
    .argument('<fragment>', "a file, '-' for standard input, or the XML itself")
    .argument('<document>', "the guest or network to search; '-' is standard input")
    .option('--all', 'print every match, instead of failing when there are several')
    .addOption(formatOption('xml', 'json'))
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples(
        [`virxml match "<disk><target dev='vdb'/></disk>" vm.xml`, 'print the disk vdb'],
        [
          `virsh dumpxml vm | virxml match "<interface><address slot='6'/></interface>" - > nic.xml`,
          'get a NIC of a running guest by its PCI slot',
        ],
        [`virxml match "<host name='web'/>" network.xml`, 'print a DHCP entry, for virsh net-update'],
      ),
    )
    .action(run)
}

async function run(fragmentArgument: string, documentFile: string, flags: Flags): Promise<void> {
  requireOneStandardInput(fragmentArgument, documentFile)
  const { match } = await import('../../match/match.ts')
  const limits = limitsOf(flags)
  const fragment = fragmentArgument.trimStart().startsWith('<')
    ? { name: '<fragment>', bytes: Buffer.from(fragmentArgument), limits }
    : openFile(fragmentArgument, limits)
  const document = openFile(documentFile, limits)
  const result = resultOrError(() => match(fragment.bytes, document.bytes, { limits }))
  const failed = result instanceof VirXmlError
  const isFound = !failed && (flags.all ? result.matches.length > 0 : result.matches.length === 1)
  if (!isFound) raiseExitStatus(exitStatus.findings)
  if (flags.format === 'json') standardOutput.writeJson(failed ? errorAsJson(result) : result)
  else if (failed)
    showDiagnostics(
      standardError,
      result.code === 'invalid-fragment' ? fragment : document,
      result.diagnostics,
    )
  else if (isFound) standardOutput.writeXml(result.matches.map(({ xml }) => xml).join(''))
  else if (result.matches.length > 1) showCandidates(result.matches, document)
  else showNearest(result, fragment, document)
}

function placeOf({ path, range: { start } }: Match, document: InputFile): string {
  return `${document.name}:${start.line}:${start.column}: ${path}`
}

function showCandidates(matches: readonly Match[], document: InputFile): void {
  complain(`${matches.length} elements match; add what tells one apart to the fragment, or pass --all`)
  for (const one of matches) {
    const values = (one.distinctions ?? []).map(({ path, value }) => (value ? `${path}='${value}'` : path))
    const has = values.length > 0 ? `has ${values.join(', ')}` : 'has nothing that the others lack'
    standardError.write(`${printable(`${placeOf(one, document)} ${has}`)}\n`)
  }
}

function showNearest({ nearest }: MatchResult, fragment: InputFile, document: InputFile): void {
  if (!nearest) {
    complain(`no match: ${document.name} has no element of that name`)
    return
  }
  complain(`no match; the nearest is ${placeOf(nearest, document)}`)
  const names = { desired: fragment.name, actual: document.name }
  standardError.write(
    changesReport(nearest.changes, names, { desired: 'fragment', actual: 'document' }, standardError.colors),
  )
}
