import { existsSync, readdirSync, realpathSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { profileFault } from '../../hosts/check-profile.ts'
import { readDescriptor } from '../../hosts/descriptor.ts'
import { sortedNames } from '../../hosts/lists.ts'
import type { Firmware } from '../../hosts/profile.ts'
import { decode } from '../../xml/decode.ts'
import { CommandFailure, causeOf, exitStatus } from '../exit.ts'
import { readInput } from '../input.ts'

/**
 * Where libvirt looks for firmware descriptors, if the URI is for this machine. A URI that names a socket may not be.
 */
export function localFirmwareFolders(uri: string): string[] | undefined {
  const [, instance] = /^qemu(?:\+unix)?:\/\/\/(system|session)$/.exec(uri) ?? []
  if (instance === undefined) return undefined
  const ofUser = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'qemu/firmware')
  const folders = [
    '/usr/share/qemu/firmware',
    '/etc/qemu/firmware',
    ...(instance === 'session' ? [ofUser] : []),
  ]
  // With none of them, this may be a container that only shares the host's socket.
  return folders.some(existsSync) ? folders.filter(existsSync) : undefined
}

/** As in libvirt, a file replaces one of the same name in an earlier folder, and an empty file hides it. */
export function firmwareIn(folders: readonly string[]): Firmware[] {
  const files = new Map(
    folders.flatMap((folder) => namesIn(folder).map((name) => [name, join(folder, name)])),
  )
  return [...files]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, file]) => {
      const { text } = decode(readInput(file))
      return text === '' ? [] : checkedDescriptor(name, text, file)
    })
}

/** libvirt treats a symbolic link as the file that it points to. `root` is where the host's file system is. */
export function linksBeside(firmware: readonly Firmware[], root = '/'): Record<string, string> {
  const files = firmware.flatMap(({ loader, nvramTemplate }) => [loader, nvramTemplate ?? loader])
  const folders = sortedNames(files.map(dirname)).filter((folder) => existsSync(join(root, folder)))
  const links = folders
    .flatMap((folder) => sortedNames(namesIn(join(root, folder))).map((name) => join(folder, name)))
    .filter((path) => existsSync(join(root, path)))
    .map((path) => [path, join('/', relative(realpathSync(root), realpathSync(join(root, path))))])
  return Object.fromEntries(links.filter(([path, real]) => path !== real))
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && !entry.name.startsWith('.'))
      .map(({ name }) => name)
  } catch (error) {
    throw new CommandFailure(exitStatus.couldNotRun, `cannot read firmware from ${folder}: ${causeOf(error)}`)
  }
}

function checkedDescriptor(name: string, json: string, file: string): Firmware {
  let cause = "it needs 'interface-types', 'mapping', 'targets' and 'features', as QEMU defines them"
  try {
    const firmware = readDescriptor(name, json)
    if (!profileFault({ formatVersion: 1, firmware: [firmware] })) return firmware
  } catch (error) {
    if (error instanceof SyntaxError) cause = 'it is not JSON'
  }
  throw new CommandFailure(exitStatus.couldNotRun, `${file} is no firmware descriptor: ${cause}`)
}
