import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'

/** The reference material (corpus, suites, real libvirt). It is not part of the project and may be absent. */
export const referenceFolder: string =
  process.env.VIRXML_REFERENCE ?? resolve(import.meta.dirname, '../../shared')

export const hasReference: boolean = existsSync(join(referenceFolder, 'corpus'))

export const oracleCommand: string = join(referenceFolder, 'oracle/libvirt')

/** The Debian suite that holds each real release. */
export const oracleSuites = {
  '7.0.0': 'bullseye',
  '9.0.0': 'bookworm',
  '11.3.0': 'trixie',
  '12.8.0': 'forky',
} as const

export type OracleRelease = keyof typeof oracleSuites

/** The folder of a real release's schemas. The first use installs that release, which needs root. */
export function upstreamSchemaFolder(release: OracleRelease): string {
  return execFileSync(oracleCommand, ['schemas', oracleSuites[release]], { encoding: 'utf8' }).trim()
}

/** Runs a command beside a whole real host: `hostCommand SUITE COMMAND...`. */
export const hostCommand: string = join(referenceFolder, 'oracle/host')

/** The built-in host that was recorded from each real release. */
export const oracleHosts: Readonly<Record<OracleRelease, string>> = {
  '7.0.0': 'debian-11',
  '9.0.0': 'debian-12',
  '11.3.0': 'debian-13',
  '12.8.0': 'debian-14',
}
