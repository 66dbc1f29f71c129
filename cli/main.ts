import { Command, CommanderError } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { VirXmlError } from '../xml/diagnostic.ts'
import { commands } from './commands.ts'
import { CommandFailure, causeOf, type ExitStatus, exitStatus, raiseExitStatus } from './exit.ts'
import { examples } from './options.ts'
import { complain, standardError, standardOutput } from './output.ts'

function buildProgram(): Command {
  const program = new Command('virxml')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({
      writeOut: (text) => standardOutput.write(text),
      writeErr: (text) => standardError.write(text),
    })
    .addHelpText(
      'after',
      `${examples(
        ['virxml validate vm.xml', "find a guest's mistakes"],
        ['virxml normalize vm.xml', 'print it as libvirt would after defining it'],
        ['virxml lint .', 'check every libvirt document in a repository'],
      )}\nExit status: 0 fine, 1 findings, 2 wrong usage, 3 could not run.`,
    )
  for (const define of commands) define(program)
  return program
}

function statusAfter(error: unknown): ExitStatus {
  // Commander has already printed its message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? exitStatus.fine : exitStatus.usage
  const isExpected = error instanceof CommandFailure || error instanceof VirXmlError
  complain(isExpected ? error.message : `unexpected failure: ${causeOf(error)}`)
  if (error instanceof CommandFailure) return error.status
  return error instanceof VirXmlError && error.code === 'invalid-option'
    ? exitStatus.usage
    : exitStatus.couldNotRun
}

/** Runs the command line, and leaves its outcome in `process.exitCode`. */
export async function runCommand(argv: readonly string[]): Promise<void> {
  await buildProgram()
    .parseAsync(argv)
    .catch((error: unknown) => raiseExitStatus(statusAfter(error)))
    // Only standard error itself can fail here, which leaves nowhere to say so.
    .catch(() => raiseExitStatus(exitStatus.couldNotRun))
}
