#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'
import { BytecodeCache, kindsOfRun } from './bytecode-cache.ts'
import { exitStatus } from './exit.ts'
import type * as Main from './main.ts'

/** This file is built as CommonJS, into the bundle's folder. Loading node:module for `createRequire` would be slow. */
declare const require: NodeJS.Require

/** Runs the bundled command, with the bytecode that an earlier run saved if there is any. */
async function launch(filename: string, [command = '', ...rest]: string[]): Promise<void> {
  const cache = /^[a-z]+$/.test(command) ? new BytecodeCache(filename, command) : undefined
  const saved = cache?.read()
  // The build keeps the bundle to ASCII, and Latin-1 is decoded with fewer copies.
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    ...(saved && { cachedData: saved.bytecode }),
  })
  const module = { exports: {} as typeof Main }
  script.runInThisContext()(module, require, filename)
  await module.exports.runCommand(process.argv)
  const status = Number(process.exitCode ?? 0)
  const didWork = status <= exitStatus.findings && !rest.includes('--help') && !rest.includes('-h')
  const covered = saved && !script.cachedDataRejected ? saved.kinds : 0
  const kinds = covered | kindsOfRun(rest, status)
  if (didWork && kinds !== covered) cache?.write(kinds, () => script.createCachedData())
}

void launch(join(import.meta.dirname, 'command.cjs'), process.argv.slice(2))
