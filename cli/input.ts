import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { isatty } from 'node:tty'
import type { Limits } from '../xml/document.ts'
import { defaultLimits } from '../xml/parse.ts'
import { CommandFailure, causeOf, exitStatus } from './exit.ts'
import { isSystemError, whenReady } from './system.ts'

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

function readUpTo(descriptor: number, most: number): Uint8Array {
  const stats = fstatSync(descriptor)
  const knownSize = stats.isFile() && stats.size > 0
  const chunks: Buffer[] = []
  let total = 0
  while (total < most && !(knownSize && total >= stats.size)) {
    const chunk = Buffer.allocUnsafe(Math.min(knownSize ? stats.size : CHUNK_BYTES, most - total))
    const count = whenReady(() => readSync(descriptor, chunk))
    if (count === 0) break
    chunks.push(chunk.subarray(0, count))
    total += count
  }
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks)
}

/** With no file named, a command reads standard input, unless that would leave the user at a silent prompt. */
export function filesOrStandardInput(files: readonly string[]): readonly string[] {
  if (files.length > 0) return files
  if (!isatty(0)) return [STANDARD_INPUT]
  throw new CommandFailure(exitStatus.usage, "name a file, or '-' for standard input")
}

export function requireOneStandardInput(...files: (string | undefined)[]): void {
  if (files.filter((file) => file === STANDARD_INPUT).length > 1) {
    throw new CommandFailure(exitStatus.usage, 'only one of the documents can be standard input')
  }
}
