import type { Command } from 'commander'
import type { NormalizeOptions, NormalizeResult } from '../../normalize/normalize.ts'
import { type Diagnostic, VirXmlError } from '../../xml/diagnostic.ts'
import { CommandFailure, exitStatus, raiseExitStatus } from '../exit.ts'
import {
  errorAsJson,
  type InputFile,
  openFile,
  readableFiles,
  resultOrError,
  showDiagnostics,
} from '../files.ts'
import { filesOrStandardInput } from '../input.ts'
import {
  addLimitOptions,
  type DocumentFlags,
  driverOption,
  examples,
  formatOption,
  limitsOf,
  typeOption,
} from '../options.ts'
import { standardError, standardOutput } from '../output.ts'
import { addTargetOptions, type TargetFlags, targetOptions } from '../target.ts'
import { hintAtLint } from '../template-hint.ts'

interface Flags
  extends DocumentFlags,
    TargetFlags,
    Pick<NormalizeOptions, 'driver' | 'inactive' | 'migratable' | 'validate'> {
  format: string
  domain?: string
  securityInfo?: boolean
  xpath?: string
  wrap?: boolean
}

export function defineNormalize(program: Command): void {
  const command = program
    .command('normalize')
    .description('print documents as libvirt would after defining them')
    .argument('[files...]', "documents; '-' is standard input")
    .addOption(typeOption())
  addTargetOptions(command)
    .addOption(driverOption())
    .option('--domain <file>', 'the guest that a device, snapshot or checkpoint belongs to')
    .option('--security-info', 'keep passwords in the output')
    .option('--inactive', 'remove what only a running guest has')
    .option('--migratable', 'print the form that libvirt sends in a migration')
    .option('--validate', 'fail on what the schema does not allow, instead of dropping it')
    .option('--xpath <expression>', 'print only what an XPath expression selects')
    .option('--wrap', 'put what --xpath selects in one <nodes> element')
    .addOption(formatOption('xml', 'json'))
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples(
        ['virxml normalize vm.xml', 'see what libvirt would add; what it would drop goes to standard error'],
        [
          'virxml normalize --domain vm.xml disk.xml',
          'see a device with the defaults that its guest gives it',
        ],
        [
          "virxml normalize --xpath '//interface/address' vm.xml",
          'see the PCI addresses that the NICs would get',
        ],
      ),
    )
    .action(run)
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { normalize } = await import('../../normalize/normalize.ts')
  const select = await selector(flags)
  const { type, driver, inactive, migratable, validate, securityInfo: secure } = flags
  const limits = limitsOf(flags)
  const guest = flags.domain === undefined ? undefined : openFile(flags.domain, limits)
  const options = {
    type,
    ...(await targetOptions(flags)),
    driver,
    domain: guest?.bytes,
    secure,
    inactive,
    migratable,
    validate,
    limits,
  }
  const results: object[] = []
  for (const file of readableFiles(filesOrStandardInput(files), limits)) {
    const result = resultOrError(() => select(normalize(file.bytes, options)))
    const failed = result instanceof VirXmlError
    if (failed) raiseExitStatus(exitStatus.findings)
    if (flags.format === 'json') results.push({ file: file.name, ...(failed ? errorAsJson(result) : result) })
    else show(failed && guest && result.code === 'unusable-domain' ? guest : file, result)
    if (failed && flags.format !== 'json') await hintAtLint(file)
  }
  if (flags.format === 'json') standardOutput.writeJson(results)
}

async function selector({
  xpath,
  wrap = false,
}: Flags): Promise<(result: NormalizeResult) => NormalizeResult> {
  if (xpath === undefined && wrap) throw new CommandFailure(exitStatus.usage, '--wrap goes with --xpath')
  if (xpath === undefined) return (result) => result
  const { selectNodes } = await import('../xpath.ts')
  return (result) => ({ ...result, xml: selectNodes(result.xml, xpath, wrap) })
}

function show(file: InputFile, result: NormalizeResult | VirXmlError): void {
  if (!(result instanceof VirXmlError)) standardOutput.writeXml(result.xml)
  showDiagnostics(standardError, file, result.diagnostics.map(namingTheFlag))
}

function namingTheFlag(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.code !== 'secret-omitted') return diagnostic
  return { ...diagnostic, message: `${diagnostic.message}; --security-info keeps it` }
}
