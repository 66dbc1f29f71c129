#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Script } from 'node:vm'
import { BytecodeCache } from './bytecode-cache.ts'
import { exitStatus } from './exit.ts'
import type * as Main from './main.ts'

/** Runs the bundled command, with the bytecode that an earlier run saved if there is any. */
async function launch(filename: string, [command = '', ...rest]: string[]): Promise<void> {
  const cache = /^[a-z]+$/.test(command) ? new BytecodeCache(filename, command) : undefined
  const cachedData = cache?.read()
  // The build keeps the bundle to ASCII, and Latin-1 is decoded with fewer copies.
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    ...(cachedData && { cachedData }),
  })
  const module = { exports: {} as typeof Main }
  script.runInThisContext()(module, createRequire(filename), filename)
  await module.exports.runCommand(process.argv)
  // V8 compiles a function when it first runs, so only a run that did the command's work is worth saving.
  const didWork =
    Number(process.exitCode ?? 0) <= exitStatus.findings && !rest.includes('--help') && !rest.includes('-h')
  if (didWork && (!cachedData || script.cachedDataRejected)) cache?.write(() => script.createCachedData())
}

void launch(join(import.meta.dirname, 'command.cjs'), process.argv.slice(2))
