import { Command, Option } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { defineCompletion } from './commands/completion.ts'
import { commands } from './commands.ts'
import { examples } from './options.ts'
import { colorChoices, Output, standardError, standardOutput } from './output.ts'

/**
 * The whole command line. The help, the man page and the shells' completion all come from it. If `chosen` names a
 * command, the others are left out, which saves time.
 */
export function buildProgram(chosen = ''): Command {
  const program = new Command('virxml')
    .description(manifest.description)
    .version(manifest.version, '-V, --version', "print virxml's version")
    .addOption(
      new Option('--color <when>', 'when to use colour; auto means on a terminal')
        .choices(colorChoices)
        .default('auto'),
    )
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', "show a command's help")
    .hook('preAction', (root, command) => {
      Output.isQuiet = command.getOptionValue('quiet') === true
      Output.color = root.getOptionValue('color')
    })
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => standardOutput.write(text),
      writeErr: (text) => standardError.write(text),
    })
    .addHelpText(
      'after',
      `${examples(
        ['virxml lint .', 'check every libvirt document in a repository'],
        ['virxml validate vm.xml', "check one document against libvirt's schema"],
        ['virxml normalize vm.xml', 'print it as libvirt would after defining it'],
      )}\nExit status: 0 nothing is wrong, 1 a problem was found, 2 wrong usage, 3 could not run.`,
    )
  const only = commands.get(chosen)
  for (const define of only ? [only] : [...commands.values(), defineCompletion]) define(program)
  return program
}
