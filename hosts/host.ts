import { formatRelease, type Release } from '../schemas/releases.ts'
import { VirXmlError } from '../xml/diagnostic.ts'

/** What the `host` option takes: the name of a built-in host. */
export type HostOption = string

/** What rules can ask about a host. A fact that is undefined is unknown, and nothing is invented for it. */
export interface Host {
  readonly name: string
  readonly release?: Release | undefined
  /** 'generic' for libvirt's test driver. */
  readonly driver: 'qemu' | 'generic'
  /** What a guest gets that names no architecture. */
  readonly arch?: string | undefined
  /** The room that every pool has, on a make-believe host. */
  readonly poolBytes?: number | undefined
}

const testDriver: Host = { name: 'test', driver: 'generic', arch: 'i686', poolBytes: 100 * 2 ** 30 }

export function resolveHost(option: HostOption | undefined): Host | undefined {
  if (option === undefined) return undefined
  if (option === testDriver.name) return testDriver
  throw new VirXmlError('invalid-option', `'${option}' is not a built-in host; use 'test'`)
}

/** The `libvirt` option where it is given, and otherwise the host's release. */
export function releaseAskedFor(libvirt: string | undefined, host: Host | undefined): string | undefined {
  return libvirt ?? (host?.release === undefined ? undefined : formatRelease(host.release))
}
