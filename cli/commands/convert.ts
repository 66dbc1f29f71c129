import { type Command, Option } from 'commander'
import type { Notation } from '../../object/text/convert.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { exitStatus, raiseExitStatus } from '../exit.ts'
import { openFile, resultOrError, showDiagnostics } from '../files.ts'
import { filesOrStandardInput, STANDARD_INPUT } from '../input.ts'
import { addLimitOptions, examples, limitsOf } from '../options.ts'
import { complain, standardError, standardOutput } from '../output.ts'
import { headline } from '../report/pretty.ts'

interface Flags extends Limits {
  format?: Notation
}

export function defineConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('turn XML into JSON or YAML, and back')
    .argument('[file]', "XML, JSON or YAML; '-' is standard input")
    .addOption(
      new Option('-f, --format <format>', 'output format (default: json for XML, otherwise xml)').choices([
        'json',
        'yaml',
        'xml',
      ]),
    )
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples(
        ["virxml convert vm.xml | jq -r '.domain.devices.disk[].source.file'", "list a guest's disk images"],
        ["virxml convert vm.xml | jq '.domain.vcpu.value = 8' | virxml convert", 'change a setting'],
        ['virxml convert --format yaml vm.xml > vm.yaml', 'keep a guest as YAML'],
        ['virxml convert vm.yaml | virxml lint -', 'turn it back, and check it'],
      ),
    )
    .action(run)
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  const { convert, isXml } = await import('../../object/text/convert.ts')
  const [name = STANDARD_INPUT] = filesOrStandardInput(path === undefined ? [] : [path])
  const file = openFile(name, limitsOf(flags))
  const result = resultOrError(() => convert(file.bytes, { to: flags.format, limits: file.limits }))
  if (!(result instanceof VirXmlError)) {
    if (result.text.startsWith('<')) standardOutput.writeXml(result.text)
    else standardOutput.write(result.text)
    if (result.droppedComments) complain(`the comments in ${file.name} are left out`)
    return
  }
  raiseExitStatus(exitStatus.findings)
  if (isXml(file.bytes)) return showDiagnostics(standardError, file, result.diagnostics)
  // The lines themselves are not shown: passwords can be masked only in XML.
  for (const diagnostic of result.diagnostics)
    standardError.write(`${headline(file.name, diagnostic, standardError.colors)}\n`)
}
