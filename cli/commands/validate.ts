import type { Command } from 'commander'
import { validate } from '../../validate/validate.ts'
import { exitStatus, raiseExitStatus } from '../exit.ts'
import { readableFiles, showDiagnostics } from '../files.ts'
import { filesIn } from '../folders.ts'
import {
  addLimitOptions,
  type DocumentFlags,
  examples,
  formatOption,
  limitsOf,
  schemasIn,
  schemasOption,
  typeOption,
} from '../options.ts'
import { printable, standardOutput } from '../output.ts'
import { addTargetOptions, type TargetFlags, targetRelease } from '../target.ts'
import { hintAtLint } from '../template-hint.ts'

interface Flags extends DocumentFlags, TargetFlags {
  format: string
  schemas?: string
  quiet?: boolean
}

export function defineValidate(program: Command): void {
  const command = program
    .command('validate')
    .description("check documents against libvirt's schema")
    .argument('[paths...]', "files and folders; '-' is standard input")
    .addOption(typeOption())
  addTargetOptions(command)
    .addOption(schemasOption().conflicts(['libvirt', 'connect']))
    .addOption(formatOption('pretty', 'json'))
    .option('-q, --quiet', 'print only what is wrong')
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples(
        ['virxml validate vm.xml networks/', 'check a file and a folder'],
        ['virxml validate --libvirt 9.0.0 vm.xml', 'check for an older host'],
        ['virsh dumpxml web | virxml validate -', 'check standard input'],
      ),
    )
    .action(run)
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const limits = limitsOf(flags)
  const options = {
    type: flags.type,
    libvirt: await targetRelease(flags),
    schemas: schemasIn(flags.schemas),
    limits,
  }
  const results: object[] = []
  for (const file of readableFiles(await filesIn(paths, limits), limits)) {
    const result = validate(file.bytes, options)
    if (!result.valid) raiseExitStatus(exitStatus.findings)
    if (flags.format === 'json') results.push({ file: file.name, ...result })
    else {
      showDiagnostics(standardOutput, file, result.diagnostics)
      if (!result.valid) await hintAtLint(file)
      else if (!flags.quiet) standardOutput.queue(`${printable(file.name)}: valid ${result.type}\n`)
    }
  }
  standardOutput.flush()
  if (flags.format === 'json') standardOutput.writeJson(results)
}
