import type { Command } from 'commander'
import { VirXmlError } from '../../xml/diagnostic.ts'
import { CommandFailure, exitStatus, raiseExitStatus } from '../exit.ts'
import { errorAsJson, readableFiles, resultOrError, showDiagnostics } from '../files.ts'
import { filesIn } from '../folders.ts'
import {
  addLimitOptions,
  type DocumentFlags,
  examples,
  formatOption,
  limitsOf,
  typeOption,
} from '../options.ts'
import { standardError, standardOutput } from '../output.ts'
import { addTargetOptions, type TargetFlags, targetOptions } from '../target.ts'
import { hintAtLint } from '../template-hint.ts'

interface Flags extends DocumentFlags, TargetFlags {
  format: string
  feature?: string
  all?: boolean
}

export function defineProbe(program: Command): void {
  const command = program
    .command('probe')
    .description('find the oldest libvirt release that understands a document')
    .argument('[files...]', "documents or folders; '-' is standard input")
    .option('--feature <path>', 'ask about one feature instead, such as domain/devices/crypto')
    .option('--all', 'list every feature with the release that added it, not only the newest')
    .addOption(typeOption())
  addLimitOptions(addTargetOptions(command).addOption(formatOption('pretty', 'json')))
    .addHelpText(
      'after',
      examples(
        ['virxml probe vm.xml', 'the oldest release, and the lines that need it'],
        ['virxml probe --libvirt 9.0.0 vm.xml', 'what a 9.0.0 host would lose'],
        ['virxml probe --host debian-11 vm.xml', "the same, and what that host's QEMU lacks"],
        ["virxml probe --feature 'domain/devices/disk/driver/@io=io_uring'", 'when a feature arrived'],
      ),
    )
    .action(run)
}

async function run(files: string[], flags: Flags): Promise<void> {
  const report = await import('../report/releases.ts')
  const options = { type: flags.type, ...(await targetOptions(flags)), limits: limitsOf(flags) }
  if (flags.feature !== undefined) {
    if (files.length > 0) throw new CommandFailure(exitStatus.usage, '--feature takes no document')
    const { probeFeature } = await import('../../probe/feature-path.ts')
    const feature = probeFeature(flags.feature, options)
    if (!feature.supported) raiseExitStatus(exitStatus.findings)
    if (flags.format === 'json') standardOutput.writeJson(feature)
    else standardOutput.write(report.featureReport(feature, options.libvirt))
    return
  }
  const { probe } = await import('../../probe/probe.ts')
  const results: object[] = []
  for (const file of readableFiles(await filesIn(files, options.limits), options.limits)) {
    const result = resultOrError(() => probe(file.bytes, options))
    const failed = result instanceof VirXmlError
    if (failed || result.features.some(({ supported }) => !supported)) raiseExitStatus(exitStatus.findings)
    if (flags.format === 'json') results.push({ file: file.name, ...(failed ? errorAsJson(result) : result) })
    else {
      showDiagnostics(standardError, file, result.diagnostics)
      if (failed) await hintAtLint(file)
      else standardOutput.write(report.probeReport(file.name, result, options.libvirt, flags.all === true))
    }
  }
  if (flags.format === 'json') standardOutput.writeJson(results)
}
