import { existsSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { builtInHostNames, type HostOption } from '../hosts/host.ts'
import { readProfile } from '../hosts/read-profile.ts'
import { distributionNamed } from '../schemas/distributions.ts'
import { CommandFailure, exitStatus } from './exit.ts'
import { readInput } from './input.ts'

/** The library's `host` option for a built-in name, or for a file whose path starts at `folder`. */
export function hostOption(nameOrFile: string, folder = '.'): HostOption {
  if (builtInHostNames.includes(nameOrFile)) return nameOrFile
  const file = isAbsolute(nameOrFile) ? nameOrFile : join(folder, nameOrFile)
  if (existsSync(file) || /[\\/]|\.(json|xml)$/.test(nameOrFile)) return readProfile(readInput(file), file)
  const [id] = distributionNamed(nameOrFile)?.ids ?? []
  if (id !== undefined && builtInHostNames.includes(id)) return id
  const advice = id
    ? `use '--libvirt ${id}' for its release alone, or capture such a host with 'virxml host capture'`
    : `the built-in hosts are ${builtInHostNames.join(', ')}`
  throw new CommandFailure(exitStatus.usage, `'${nameOrFile}' is no built-in host and no file; ${advice}`)
}
