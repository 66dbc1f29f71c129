export const exitStatus = { fine: 0, findings: 1, usage: 2, couldNotRun: 3 } as const

export type ExitStatus = (typeof exitStatus)[keyof typeof exitStatus]

/** Ends a command with a message and no stack trace. */
export class CommandFailure extends Error {
  readonly status: ExitStatus

  constructor(status: ExitStatus, message: string) {
    super(message)
    this.status = status
  }
}

/** Raises the exit status, and never lowers it: the worst outcome of a run decides. */
export function raiseExitStatus(status: ExitStatus): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status)
}

/** An operating system's error in its own words, without Node's code and call. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error)
  return /^[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message
}
