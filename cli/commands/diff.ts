import { type Command, Option } from 'commander'
import type { DiffOptions } from '../../match/diff.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { comparisonTarget, requireConnection, showCaveats } from '../comparison.ts'
import { exitStatus, raiseExitStatus } from '../exit.ts'
import { errorAsJson, type InputFile, openFile, resultOrError, showDiagnostics } from '../files.ts'
import { requireOneStandardInput } from '../input.ts'
import { addLimitOptions, driverOption, examples, formatOption, limitsOf, repeated } from '../options.ts'
import { standardError, standardOutput } from '../output.ts'
import { changesReport } from '../report/changes.ts'
import { addTargetOptions, type TargetFlags } from '../target.ts'

interface Flags extends Limits, TargetFlags, Pick<DiffOptions, 'exact' | 'abi' | 'ignore' | 'driver'> {
  format: string
}

export function defineDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('say whether defining a document would change a guest, network or pool')
    .argument('<desired>', "the XML that you want; '-' is standard input")
    .argument(
      '[actual]',
      'the XML that libvirt has, from virsh dumpxml; leave it out to read it through --connect',
    )
    .option('--exact', 'also compare what libvirt chose, such as UUIDs and addresses')
    .addOption(
      new Option('--abi', 'report only what makes libvirt refuse a migration or a restore').conflicts(
        'exact',
      ),
    )
    .option('--ignore <path>', 'leave a part out, such as /domain/metadata; repeat it for several', repeated)
  addTargetOptions(command).addOption(driverOption()).addOption(formatOption('pretty', 'json'))
  addLimitOptions(command)
    .addHelpText(
      'after',
      `${examples(
        [
          'virsh dumpxml --inactive --security-info vm | virxml diff vm.xml -',
          'compare a file with the real guest',
        ],
        ['virxml diff --connect qemu:///system vm.xml', 'the same in one step, but without passwords'],
        [
          'virsh save-image-dumpxml vm.save | virxml diff --abi edited.xml -',
          'say whether a saved guest can be restored with edited XML',
        ],
      )}\nExit status: 0 no difference, 1 a difference, 2 wrong usage, 3 could not compare.`,
    )
    .action(run)
}

async function run(desiredFile: string, actualFile: string | undefined, flags: Flags): Promise<void> {
  requireOneStandardInput(desiredFile, actualFile)
  const { diff } = await import('../../match/diff.ts')
  const limits = limitsOf(flags)
  const desired = openFile(desiredFile, limits)
  const actual = actualFile === undefined ? await objectOnHost(desired, flags) : openFile(actualFile, limits)
  const { exact, abi, ignore, driver } = flags
  const target = await comparisonTarget(flags)
  const options = { exact, abi, ignore, driver, limits, ...target, secure: actualFile !== undefined }
  const result = resultOrError(() => diff(desired.bytes, actual.bytes, options))
  const failed = result instanceof VirXmlError
  // As with diff(1), status 1 only ever means a difference: scripts act on it.
  if (failed || !result.equal) raiseExitStatus(failed ? exitStatus.couldNotRun : exitStatus.findings)
  if (flags.format === 'json') standardOutput.writeJson(failed ? errorAsJson(result) : result)
  else if (failed)
    showDiagnostics(standardError, result.code === 'unreadable-actual' ? actual : desired, result.diagnostics)
  else {
    showCaveats(result.changes, result.diagnostics ?? [], { desired, actual })
    const names = { desired: desired.name, actual: actual.name }
    const labels = { desired: 'desired', actual: 'actual' }
    standardOutput.write(changesReport(result.changes, names, labels, standardOutput.colors))
  }
}

/** Reads the host's stored definition or, for a migration, the running guest. */
async function objectOnHost(template: InputFile, flags: Flags): Promise<InputFile> {
  const uri = requireConnection(flags)
  const namesake = new (await import('../dump.ts')).Namesake(template, uri)
  const stored = namesake.stored()
  return (flags.abi && namesake.running()?.live) || stored
}
