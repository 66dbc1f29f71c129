import type { Command } from 'commander'
import type { PlanOptions } from '../../plan/plan.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { comparisonTarget, requireConnection, showCaveats } from '../comparison.ts'
import { CommandFailure, exitStatus, raiseExitStatus } from '../exit.ts'
import { errorAsJson, type InputFile, openFile, resultOrError, showDiagnostics } from '../files.ts'
import { requireOneStandardInput } from '../input.ts'
import { addLimitOptions, driverOption, examples, formatOption, limitsOf } from '../options.ts'
import { complain, standardError, standardOutput } from '../output.ts'
import { planReport } from '../report/plan.ts'
import { addTargetOptions, type TargetFlags } from '../target.ts'

interface Flags extends Limits, TargetFlags, Pick<PlanOptions, 'driver'> {
  format: string
  live?: string
}

interface Existing {
  readonly actual?: InputFile | undefined
  readonly live?: InputFile | undefined
  readonly isPaused?: boolean
  /** What the user must know before defining it. */
  readonly caveat?: string | undefined
}

const TRANSIENT = 'it is transient, and defining it makes it persistent'
const SAVED =
  'the guest has a saved state, which its next start restores; the changes wait for the start after that'

export function definePlan(program: Command): void {
  const command = program
    .command('plan')
    .description('print the changes and virsh commands that make a guest or network match a document')
    .argument('<desired>', "the XML that you want; '-' is standard input")
    .argument(
      '[actual]',
      'the stored definition, from virsh dumpxml --inactive; leave it out to read it through --connect',
    )
    .option('--live <file>', 'the dump of the running guest or network, to plan what can change now')
  addTargetOptions(command)
    .addOption(driverOption())
    .addOption(formatOption('pretty', 'xml', 'sh', 'json'))
  addLimitOptions(command)
    .addHelpText(
      'after',
      `${examples(
        ['virxml plan --connect qemu:///system vm.xml', 'show each change, and when it takes effect'],
        [
          'virxml plan --connect qemu:///system --format sh vm.xml > apply.sh',
          'write the virsh commands as a script; virxml itself changes nothing',
        ],
        [
          'virxml plan --format xml vm.xml dump.xml',
          'print vm.xml with the UUID, MACs and addresses of a dump',
        ],
      )}\nExit status: 0 nothing to do, 1 changes, 2 wrong usage, 3 could not plan.`,
    )
    .action(run)
}

async function run(desiredFile: string, actualFile: string | undefined, flags: Flags): Promise<void> {
  requireOneStandardInput(desiredFile, actualFile, flags.live)
  const { plan } = await import('../../plan/plan.ts')
  const limits = limitsOf(flags)
  const desired = openFile(desiredFile, limits)
  const { actual, live, isPaused, caveat } = await existingObject(desired, actualFile, flags)
  const options: PlanOptions = {
    ...(await comparisonTarget(flags)),
    live: live?.bytes,
    paused: isPaused,
    uri: flags.connect,
    secure: actualFile !== undefined,
    driver: flags.driver,
    limits,
  }
  const files = { desired, actual, live }
  const result = resultOrError(() => plan(desired.bytes, actual?.bytes, options))
  const failed = result instanceof VirXmlError
  if (failed || !result.equal) raiseExitStatus(failed ? exitStatus.couldNotRun : exitStatus.findings)
  if (caveat && !failed && !result.equal) complain(caveat)
  if (flags.format === 'json') return standardOutput.writeJson(failed ? errorAsJson(result) : result)
  if (failed) {
    const blamed = Object.entries(files).find(([side]) => result.code === `unreadable-${side}`)?.[1]
    return showDiagnostics(standardError, blamed ?? desired, result.diagnostics)
  }
  showCaveats(result.changes, result.diagnostics ?? [], files)
  if (flags.format === 'sh') {
    standardOutput.write((await import('../../plan/script.ts')).scriptOf(result.commands))
  } else if (flags.format === 'xml') {
    for (const warning of result.warnings ?? []) complain(warning)
    standardOutput.writeXml(result.xml)
  } else standardOutput.write(planReport(result, files, standardOutput.colors))
}

async function existingObject(
  template: InputFile,
  actualFile: string | undefined,
  flags: Flags,
): Promise<Existing> {
  const open = (file: string): InputFile => openFile(file, template.limits)
  if (actualFile !== undefined)
    return { actual: open(actualFile), live: flags.live === undefined ? undefined : open(flags.live) }
  if (flags.live !== undefined)
    throw new CommandFailure(exitStatus.usage, '--live needs the stored definition as a file too')
  const uri = requireConnection(flags)
  // For other documents, let `plan` say what is wrong. A failed look-up on the host would hide that.
  const { root } = (await import('../../xml/parse.ts')).parseXml(template.bytes, template.limits)
  if (root && root.name !== 'domain' && root.name !== 'network') return {}
  const namesake = new (await import('../dump.ts')).Namesake(template, uri)
  const actual = namesake.storedIfAny()
  if (!actual) return {}
  const caveat = namesake.isTransient ? TRANSIENT : namesake.isSaved ? SAVED : undefined
  return { actual, caveat, ...namesake.running() }
}
