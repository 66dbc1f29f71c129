import { type Command, Option } from 'commander'
import type { DiffOptions, DiffResult } from '../../match/diff.ts'
import { drivers } from '../../normalize/context.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { CommandFailure, exitStatus, raiseExitStatus } from '../exit.ts'
import { errorAsJson, type InputFile, openFile, resultOrError, showDiagnostics } from '../files.ts'
import { requireOneStandardInput } from '../input.ts'
import { addLimitOptions, examples, formatOption, limitsOf, repeated } from '../options.ts'
import { complain, standardError, standardOutput } from '../output.ts'
import { changesReport } from '../report/changes.ts'
import { addTargetOptions, type TargetFlags, targetRelease } from '../target.ts'

interface Flags extends Limits, TargetFlags, Pick<DiffOptions, 'exact' | 'ignore' | 'driver'> {
  format: string
}

type Files = Record<'desired' | 'actual', InputFile>

export function defineDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('say whether defining a template would change a guest, network or pool')
    .argument('<desired>', "the template; '-' is standard input")
    .argument(
      '[actual]',
      "what libvirt has, as virsh dumps it; with --connect, it is read by the template's name",
    )
    .option('--exact', 'compare the full normal forms, with all that libvirt chose')
    .option('--ignore <path>', 'leave a part out, such as /domain/metadata; may repeat', repeated)
  addTargetOptions(command)
    .addOption(new Option('--driver <driver>', 'default: qemu for kvm, qemu and hvf guests').choices(drivers))
    .addOption(formatOption('pretty', 'json'))
  addLimitOptions(command)
    .addHelpText(
      'after',
      `${examples(
        [
          'virsh dumpxml --inactive --security-info vm | virxml diff vm.xml -',
          'compare a template with the real guest',
        ],
        ['virxml diff --connect qemu:///system vm.xml', 'the same in one step, but for passwords'],
      )}\nExit status: 0 no drift, 1 drift, 2 wrong usage, 3 could not compare.`,
    )
    .action(run)
}

async function run(desiredFile: string, actualFile: string | undefined, flags: Flags): Promise<void> {
  requireOneStandardInput(desiredFile, actualFile)
  const { diff } = await import('../../match/diff.ts')
  const limits = limitsOf(flags)
  const desired = openFile(desiredFile, limits)
  const actual = actualFile === undefined ? await definedObject(desired, flags) : openFile(actualFile, limits)
  const { exact, ignore, driver } = flags
  const options = {
    exact,
    ignore,
    driver,
    limits,
    libvirt: await targetRelease(flags),
    secure: actualFile !== undefined,
  }
  const result = resultOrError(() => diff(desired.bytes, actual.bytes, options))
  const failed = result instanceof VirXmlError
  // As with diff(1), status 1 only ever means a difference: scripts redefine on it.
  if (failed || !result.equal) raiseExitStatus(failed ? exitStatus.couldNotRun : exitStatus.findings)
  if (flags.format === 'json') standardOutput.writeJson(failed ? errorAsJson(result) : result)
  else if (failed)
    showDiagnostics(standardError, result.code === 'unreadable-actual' ? actual : desired, result.diagnostics)
  else show(result, { desired, actual })
}

async function definedObject(template: InputFile, { connect }: Flags): Promise<InputFile> {
  if (connect === undefined)
    throw new CommandFailure(exitStatus.usage, 'name the actual document, or give --connect')
  const { dumpNamesake } = await import('../dump.ts')
  return dumpNamesake(template, connect)
}

function show({ changes, diagnostics = [] }: DiffResult, files: Files): void {
  for (const side of ['desired', 'actual'] as const) {
    showDiagnostics(
      standardError,
      files[side],
      diagnostics.filter(({ document }) => document === side),
    )
  }
  const names = { desired: files.desired.name, actual: files.actual.name }
  standardOutput.write(
    changesReport(changes, names, { desired: 'desired', actual: 'actual' }, standardOutput.colors),
  )
  if (changes.some(({ kind, path }) => kind === 'missing' && path.endsWith('/@passwd'))) {
    complain('virsh dumpxml leaves passwords out unless it is given --security-info')
  }
}
