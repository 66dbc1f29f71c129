import { isAscii } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Script } from 'node:vm'
import type { runCommand } from './main.ts'

export const CODE_CACHE = 'command.cache'

interface LoadedCommand {
  readonly script: Script
  readonly runCommand: typeof runCommand
}

/**
 * Loads the bundled command with the bytecode that the build saved, which shortens the start.
 * Another release of Node turns that bytecode down, and compiles the source as usual.
 */
export function loadCommand(folder: string): LoadedCommand {
  const [filename, cache] = [join(folder, 'command.cjs'), join(folder, CODE_CACHE)]
  const source = readFileSync(filename)
  // Latin-1 is decoded with fewer copies.
  const script = new Script(source.toString(isAscii(source) ? 'latin1' : 'utf8'), {
    filename,
    ...(existsSync(cache) && { cachedData: readFileSync(cache) }),
  })
  const module = { exports: {} as Pick<LoadedCommand, 'runCommand'> }
  script.runInThisContext()(module, createRequire(filename), filename)
  return { script, runCommand: module.exports.runCommand }
}
