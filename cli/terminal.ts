import { fstatSync } from 'node:fs'

/** Loading node:tty takes a tenth of a short run, and only a character device can be a terminal. */
export function isTerminal(descriptor: number): boolean {
  try {
    return (
      fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor)
    )
  } catch {
    // It is closed.
    return false
  }
}
