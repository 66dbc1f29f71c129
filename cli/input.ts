import { closeSync, openSync, readSync } from 'node:fs'
import type { Limits } from '../xml/document.ts'
import { defaultLimits } from '../xml/parse.ts'
import { CommandFailure, causeOf, exitStatus } from './exit.ts'
import { isSystemError, whenReady } from './system.ts'
import { isTerminal } from './terminal.ts'

export const STANDARD_INPUT = '-'

const CHUNK_BYTES = 65_536

/** How messages name a file. */
export function displayName(file: string): string {
  return file === STANDARD_INPUT ? '<stdin>' : file
}

/** Reads a file or `-`. It stops just past the size limit, which is enough for the parser to refuse it. */
export function readInput(file: string, limits?: Limits): Uint8Array {
  const most = (limits?.maxBytes ?? defaultLimits.maxBytes) + 1
  try {
    if (file === STANDARD_INPUT) return readUpTo(0, most)
    const descriptor = openSync(file, 'r')
    try {
      return readUpTo(descriptor, most)
    } finally {
      closeSync(descriptor)
    }
  } catch (error) {
    const cause = isSystemError(error, 'EISDIR')
      ? 'it is a folder, and a file is needed here'
      : causeOf(error)
    throw new CommandFailure(exitStatus.couldNotRun, `cannot read ${displayName(file)}: ${cause}`)
  }
}

/** Reading a small file into this buffer and copying it is quicker than asking for its size first. */
const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES)

function readUpTo(descriptor: number, most: number): Uint8Array {
  const chunks: Buffer[] = []
  for (let total = 0; total < most; ) {
    const count = whenReady(() => readSync(descriptor, chunk, 0, Math.min(CHUNK_BYTES, most - total), null))
    if (count === 0) break
    const copy = Buffer.allocUnsafe(count)
    chunk.copy(copy, 0, 0, count)
    chunks.push(copy)
    total += count
  }
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks)
}

/** With no file named, a command reads standard input, unless that would leave the user at a silent prompt. */
export function filesOrStandardInput(files: readonly string[]): readonly string[] {
  if (files.length > 0) return files
  if (!isTerminal(0)) return [STANDARD_INPUT]
  throw new CommandFailure(exitStatus.usage, "name a file, or '-' for standard input")
}

export function requireOneStandardInput(...files: (string | undefined)[]): void {
  if (files.filter((file) => file === STANDARD_INPUT).length > 1) {
    throw new CommandFailure(exitStatus.usage, 'only one of the documents can be standard input')
  }
}
