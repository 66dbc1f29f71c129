import {
  closeSync,
  existsSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'

const MOST_FILES = 32
const WRITABLE_BY_OTHERS = 0o022
const KINDS_BYTES = 4

export interface Saved {
  readonly bytecode: Buffer
  /** The kinds of run whose code it holds, as `kindsOfRun` gives them. */
  readonly kinds: number
}

/**
 * V8 compiles a function when it first runs, so a run with other flags, file suffixes or outcome may add to the
 * bytecode. Each of those sets one of 32 bits, which tell nothing about the user's files.
 */
export function kindsOfRun(args: readonly string[], status: number): number {
  let kinds = 1 << status
  for (const arg of args) {
    const sign = /^--[a-z-]+|\.\w+$/.exec(arg)?.[0] ?? ''
    let hash = 0
    for (let at = 0; at < sign.length; at++) hash = (hash * 7 + sign.charCodeAt(at)) % 29
    kinds |= 8 << hash
  }
  return kinds
}

function cacheFolder(): string | undefined {
  const { NODE_DISABLE_COMPILE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env
  if (NODE_DISABLE_COMPILE_CACHE) return undefined
  const base = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, '.cache')].find(
    (path) => path && isAbsolute(path),
  )
  return base && join(base, 'virxml')
}

/** Cached bytecode gets run. So under sudo, root must neither use a user's file nor leave its own in their home. */
function isPrivate({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0)
}

function makeOwnFolder(folder: string): boolean {
  if (existsSync(folder)) return !process.geteuid || statSync(folder).uid === process.geteuid()
  if (!makeOwnFolder(dirname(folder))) return false
  mkdirSync(folder, { mode: 0o700, recursive: true })
  return true
}

function removeOldest(folder: string): void {
  const newestFirst = readdirSync(folder)
    .map((name) => ({ path: join(folder, name), saved: statSync(join(folder, name)).mtimeMs }))
    .sort((one, other) => other.saved - one.saved)
  for (const { path } of newestFirst.slice(MOST_FILES)) rmSync(path)
}

/**
 * The bytecode of one command, kept in the user's cache folder.
 *
 * V8 accepts bytecode from another patch release of Node, and then crashes. So each file starts with a stamp of
 * the Node binary and the bundle that made it, and is used only if both are still the very same files.
 * The cache only saves time: when it cannot be read or written, the command runs without it.
 */
export class BytecodeCache {
  readonly #file: string | undefined
  readonly #stamp: Buffer

  constructor(bundle: string, command: string) {
    const files = [bundle, process.execPath].map((path) => statSync(path, { throwIfNoEntry: false }))
    const identities = files.map((stats) => [stats?.ino, stats?.size, stats?.ctimeMs])
    this.#stamp = Buffer.from(`${JSON.stringify([process.versions, process.arch, identities])}\n`)
    const folder = files.every(Boolean) ? cacheFolder() : undefined
    this.#file = folder && join(folder, `${command}-${process.version}-${files[0]?.ino}`)
  }

  read(): Saved | undefined {
    if (!this.#file) return undefined
    try {
      const descriptor = openSync(this.#file, 'r')
      const content = isPrivate(fstatSync(descriptor)) ? readFileSync(descriptor) : undefined
      closeSync(descriptor)
      const { length } = this.#stamp
      if (!content?.subarray(0, length).equals(this.#stamp)) return undefined
      return { kinds: content.readInt32LE(length), bytecode: content.subarray(length + KINDS_BYTES) }
    } catch {
      return undefined
    }
  }

  /** The file appears whole or not at all, since V8 does not check what it is given. */
  write(kinds: number, bytecode: () => Buffer): void {
    if (!this.#file || !cacheFolder()) return
    const temporary = `${this.#file}.${process.pid}`
    try {
      if (!makeOwnFolder(dirname(this.#file))) return
      const descriptor = openSync(temporary, 'wx', 0o600)
      try {
        const head = Buffer.alloc(KINDS_BYTES)
        head.writeInt32LE(kinds)
        writeFileSync(descriptor, Buffer.concat([this.#stamp, head, bytecode()]))
        fsyncSync(descriptor)
        renameSync(temporary, this.#file)
      } finally {
        closeSync(descriptor)
        rmSync(temporary, { force: true })
      }
      removeOldest(dirname(this.#file))
    } catch {
      // A read-only or full disk costs only speed.
    }
  }
}
