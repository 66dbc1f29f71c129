import { CommanderError } from 'commander'
import { VirXmlError } from '../xml/diagnostic.ts'
import { CommandFailure, causeOf, type ExitStatus, exitStatus, raiseExitStatus } from './exit.ts'
import { complain } from './output.ts'
import { buildProgram } from './program.ts'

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

/** Node exits with status 0 when nothing is left to wait for, even if the work is not done. */
function endedEarly(): void {
  complain('unexpected failure: the command ended before its work was done')
  raiseExitStatus(exitStatus.couldNotRun)
}

/** Runs the command line, and leaves its outcome in `process.exitCode`. */
export async function runCommand(argv: readonly string[]): Promise<void> {
  process.once('beforeExit', endedEarly)
  await buildProgram(argv[2])
    .parseAsync(argv)
    .catch((error: unknown) => raiseExitStatus(statusAfter(error)))
    // Only standard error itself can fail here, which leaves nowhere to say so.
    .catch(() => raiseExitStatus(exitStatus.couldNotRun))
  process.off('beforeExit', endedEarly)
}
