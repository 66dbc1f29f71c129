import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { isSystemError } from './system.ts'

/** Only root can keep another user's ownership. Anyone else becomes the owner, as with any editor. */
function keepOwner(descriptor: number, { uid, gid }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid)
  } catch (error) {
    if (!isSystemError(error, 'EPERM') && !isSystemError(error, 'EINVAL')) throw error
  }
}

/**
 * Replaces a file's content in one step. It keeps its mode, and a link stays a link. The write-file-atomic package
 * does not notice a partial write, so with it a full disk would truncate the file.
 */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const target = realpathSync(path)
  // A rename would replace even a read-only file, so check first.
  accessSync(target, constants.W_OK)
  const stats = statSync(target)
  if (!stats.isFile()) throw new Error('it is not a regular file')
  const temporary = join(dirname(target), `.virxml-${crypto.randomUUID()}`)
  const descriptor = openSync(temporary, 'wx', 0o600)
  try {
    writeFileSync(descriptor, bytes)
    keepOwner(descriptor, stats)
    fchmodSync(descriptor, stats.mode)
    fsyncSync(descriptor)
    renameSync(temporary, target)
  } finally {
    closeSync(descriptor)
    rmSync(temporary, { force: true })
  }
}
