import type { Host } from '../hosts/host.ts'
import { type Release, releaseNamed } from '../schemas/releases.ts'
import type { Board } from './domain/boards/board.ts'
import { boardFor } from './domain/boards/boards.ts'
import type { NodeView } from './model.ts'
import type { ValueAlong } from './places.ts'

export const drivers = ['qemu', 'generic'] as const

export type Driver = (typeof drivers)[number]

export type ReleaseName = `${number}.${number}.${number}`

export type Arch = ValueAlong<'domain', 'os/type/@arch'>

/** The libvirt that would define a document. */
export interface Destination {
  readonly release: Release
  readonly driver: Driver
  readonly host: Host | undefined
}

/**
 * The release, driver, host and board that a document is checked for. It is worked out once, before any rule runs.
 */
export class Target implements Destination {
  readonly release: Release
  readonly driver: Driver
  readonly host: Host | undefined
  /** The guest's own, or else its host's, or else x86_64. */
  readonly arch: Arch
  readonly isX86: boolean
  /** The machine type, under its full name if the host knows it. */
  readonly machine: string | undefined
  readonly board: Board

  constructor({ release, driver, host }: Destination, guest?: NodeView<'domain'>) {
    this.release = release
    this.driver = driver
    this.host = host
    const type = guest?.child('os')?.child('type')
    this.arch = type?.get('arch') ?? (host?.arch as Arch | undefined) ?? 'x86_64'
    this.isX86 = this.arch === 'x86_64' || this.arch === 'i686'
    const offered = host?.architecture(this.arch)
    const machine = type?.get('machine') ?? offered?.defaultMachine
    this.machine = (machine && offered?.machine(machine)?.name) ?? machine
    this.board = boardFor(this)
  }

  isAtLeast(name: ReleaseName): boolean {
    return this.release >= (releaseNamed(name) ?? 0)
  }
}
