import { closeSync, type Dirent, openSync, readdirSync, readSync, statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { hasTemplateName } from '../../template/detect.ts'
import { containerOf, SHELL_SCRIPT_START } from '../../template/kind.ts'
import { causeOf, exitStatus, raiseExitStatus } from '../exit.ts'
import { STANDARD_INPUT } from '../input.ts'
import { complain } from '../output.ts'
import type { Configs } from './configs.ts'
import { Ignores } from './ignores.ts'
import { isListedIn } from './patterns.ts'

export interface FoundFile {
  readonly path: string
  /** True if it was named on the command line, and so must not be skipped. */
  readonly isNamed: boolean
}

const XML_NAME = /\.xml$/i
const NEVER_WALKED = new Set(['.git', '.hg', '.svn', 'node_modules'])
const IGNORED = '.gitignore or virxml.json ignores it'

/** Turns files, folders and globs into the files to read. */
export class FileFinder {
  readonly #configs: Configs
  readonly #ignores: Ignores
  readonly #skip: (path: string, reason: string) => void

  constructor(configs: Configs, skip: (path: string, reason: string) => void) {
    this.#configs = configs
    this.#ignores = new Ignores(configs)
    this.#skip = skip
  }

  /** Lists each file once. With `asIfWalked`, a named file is left out if it would be left out of a folder. */
  async find(given: readonly string[], asIfWalked: boolean): Promise<FoundFile[]> {
    const found = new Map<string, FoundFile>()
    const add = (path: string, isNamed: boolean): void => {
      const absolute = resolve(path)
      if (isNamed || !found.has(absolute)) found.set(absolute, { path, isNamed })
    }
    for (const path of given) {
      const kind = path === STANDARD_INPUT ? 'input' : kindOfPath(path)
      if (kind === 'folder') for (const file of this.#walk(path, resolve(path))) add(file, false)
      else if (kind === 'file' && asIfWalked) {
        if (this.#isWanted(path) && !this.#isIgnored(path, false, resolve('.'))) add(path, false)
      } else {
        const matches = kind ? undefined : await this.#glob(path)
        if (!matches) add(path, true)
        for (const file of matches ?? []) add(file, false)
      }
    }
    return [...found.values()]
  }

  /** Undefined if it is no pattern. */
  async #glob(pattern: string): Promise<string[] | undefined> {
    // It is slow to load, and the shell has usually expanded the patterns.
    const { globSync, isDynamicPattern } = await import('tinyglobby')
    if (!isDynamicPattern(pattern)) return undefined
    const ignore = [...NEVER_WALKED].map((name) => `**/${name}/**`)
    const matches = globSync(pattern, { ignore, expandDirectories: false }).sort()
    if (matches.length === 0) cannotRun(`nothing matches ${pattern}`)
    return matches.filter((file) => !this.#isIgnored(file, false, resolve('.')))
  }

  /** Links to files are followed; links to folders are not, as in git. */
  *#walk(folder: string, top: string): Generator<string> {
    for (const entry of entriesIn(folder)) {
      const path = join(folder, entry.name)
      const isFile = entry.isFile() || (entry.isSymbolicLink() && kindOfPath(path) !== 'folder')
      const isWanted = entry.isDirectory() ? !NEVER_WALKED.has(entry.name) : isFile && this.#isWanted(path)
      if (!isWanted || this.#isIgnored(path, !isFile, top)) continue
      if (isFile) yield path
      else yield* this.#walk(path, top)
    }
  }

  #isWanted(path: string): boolean {
    if (XML_NAME.test(path)) return true
    const config = this.#configs.forFile(path)
    if (isListedIn(config.include, config, path)) return true
    if (config.syntaxes?.some(({ files }) => isListedIn(files, config, path))) return true
    const container = containerOf(path)
    if (container === 'markdown')
      this.#skip(path, "Markdown is read only when it is named, or under 'include' in virxml.json")
    const mayHoldXml = container
      ? container !== 'markdown'
      : hasTemplateName(path) || isScriptWithoutSuffix(path)
    // A broken link is worth a complaint only if its name says XML.
    return mayHoldXml && (/\.xml\./i.test(basename(path)) || kindOfPath(path) === 'file')
  }

  #isIgnored(path: string, isFolder: boolean, top: string): boolean {
    const isIgnored = this.#ignores.ignores(resolve(path), isFolder, top)
    if (isIgnored) this.#skip(path, IGNORED)
    return isIgnored
  }
}

function isScriptWithoutSuffix(path: string): boolean {
  const start = Buffer.alloc(80)
  try {
    if (basename(path).includes('.') || !statSync(path).isFile()) return false
    const file = openSync(path, 'r')
    try {
      readSync(file, start)
    } finally {
      closeSync(file)
    }
  } catch {
    // Nothing says that it is meant for libvirt.
    return false
  }
  return SHELL_SCRIPT_START.test(start.toString('latin1'))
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
