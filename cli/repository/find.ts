import { type Dirent, readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { globSync, isDynamicPattern } from 'tinyglobby'
import { causeOf, exitStatus, raiseExitStatus } from '../exit.ts'
import { STANDARD_INPUT } from '../input.ts'
import { complain } from '../output.ts'
import type { Ignores } from './ignores.ts'

export interface FoundFile {
  readonly path: string
  /** True if it was named outright, and so must not be skipped. */
  readonly isNamed: boolean
}

export const TEMPLATE_NAME = /\.xml\.(j2|jinja2?|erb)$/i
const XML_NAME = /\.xml$/i
const NEVER_WALKED = new Set(['.git', '.hg', '.svn', 'node_modules'])

/** The files that files, folders and globs stand for, each once. */
export function findFiles(given: readonly string[], ignores: Ignores): FoundFile[] {
  const found = new Map<string, FoundFile>()
  const add = (path: string, isNamed: boolean): void => {
    if (isNamed || !found.has(resolve(path))) found.set(resolve(path), { path, isNamed })
  }
  for (const path of given) {
    const kind = path === STANDARD_INPUT ? 'file' : kindOfPath(path)
    if (kind === 'folder') for (const file of walk(path, ignores, resolve(path))) add(file, false)
    else if (kind === 'file' || !isDynamicPattern(path)) add(path, true)
    else {
      const matches = globSync(path, {
        ignore: [...NEVER_WALKED].map((name) => `**/${name}/**`),
        expandDirectories: false,
      }).sort()
      if (matches.length === 0) cannotRun(`nothing matches ${path}`)
      for (const file of matches) if (!ignores.ignores(resolve(file), false, resolve('.'))) add(file, false)
    }
  }
  return [...found.values()]
}

/** Undefined for what cannot be reached; reading it will say why. */
function kindOfPath(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file'
  } catch {
    return undefined
  }
}

function cannotRun(message: string): void {
  complain(message)
  raiseExitStatus(exitStatus.couldNotRun)
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((one, other) => (one.name < other.name ? -1 : 1))
  } catch (error) {
    cannotRun(`cannot read ${folder}: ${causeOf(error)}`)
    return []
  }
}

/** Links to files are followed; links to folders are not, as in git. */
function* walk(folder: string, ignores: Ignores, top: string): Generator<string> {
  for (const entry of entriesIn(folder)) {
    const path = join(folder, entry.name)
    const isFile = entry.isFile() || (entry.isSymbolicLink() && kindOfPath(path) !== 'folder')
    const isWanted = entry.isDirectory()
      ? !NEVER_WALKED.has(entry.name)
      : isFile && (XML_NAME.test(path) || TEMPLATE_NAME.test(path))
    if (!isWanted || ignores.ignores(resolve(path), entry.isDirectory(), top)) continue
    if (isFile) yield path
    else yield* walk(path, ignores, top)
  }
}
