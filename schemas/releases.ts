import { type Finding, VirXmlError } from '../xml/diagnostic.ts'
import { distributionNamed, distributions } from './distributions.ts'

/** A libvirt release in libvirt's own encoding, so that releases compare as numbers: 9.1.0 is 9001000. */
export type Release = number

/** The release assumed for anything in the grammar that has no `since`. */
export const OLDEST_RELEASE: Release = 9_000
export const NEWEST_RELEASE: Release = 12_008_000

/** Reads '9.0.0' or '9.0'. A fourth number, as in the maintenance release 1.2.9.3, adds no features. */
export function parseRelease(text: string): Release | undefined {
  const parts = /^(\d{1,3})\.(\d{1,3})(?:\.(\d{1,3})(?:\.\d{1,3})?)?$/.exec(text)
  return parts ? Number(parts[1]) * 1e6 + Number(parts[2]) * 1e3 + Number(parts[3] ?? 0) : undefined
}

const releasesByName = new Map<string, Release>()

/** Like `parseRelease`, for the few names that the grammar and the rules repeat. Not for a user's text. */
export function releaseNamed(name: string): Release | undefined {
  const known = releasesByName.get(name)
  if (known !== undefined) return known
  const release = parseRelease(name)
  if (release !== undefined) releasesByName.set(name, release)
  return release
}

export function formatRelease(release: Release): string {
  return `${Math.floor(release / 1e6)}.${Math.floor(release / 1e3) % 1e3}.${release % 1e3}`
}

export interface Target {
  readonly release: Release
  readonly notices: readonly Finding<'unknown-release'>[]
}

/** What the `libvirt` option asks for: a release, or the one that a distribution ships. */
export function resolveTarget(libvirt: string | undefined): Target {
  if (libvirt === undefined) return { release: NEWEST_RELEASE, notices: [] }
  const release =
    typeof libvirt === 'string' ? parseRelease(distributionNamed(libvirt)?.libvirt ?? libvirt) : undefined
  if (release === undefined) {
    const names = distributions.map(({ ids }) => ids[0]).join(', ')
    throw new VirXmlError(
      'invalid-option',
      `'${libvirt}' is not a libvirt release; write one like 9.0.0 or 9.0, or name a distribution: ${names}`,
    )
  }
  if (release < OLDEST_RELEASE) {
    const oldest = formatRelease(OLDEST_RELEASE)
    throw new VirXmlError(
      'invalid-option',
      `libvirt ${libvirt} is older than ${oldest}, the oldest virxml knows`,
    )
  }
  if (release <= NEWEST_RELEASE) return { release, notices: [] }
  const message = `libvirt ${libvirt} is newer than virxml knows, so it is taken as ${formatRelease(NEWEST_RELEASE)}`
  return {
    release: NEWEST_RELEASE,
    notices: [{ code: 'unknown-release', severity: 'info', message, span: { start: 0, end: 0 } }],
  }
}

export interface Lifetime {
  readonly since: Release
  /** The first release without it. */
  readonly removed: Release
}

export function existsIn(lifetime: Lifetime, release: Release): boolean {
  return lifetime.since <= release && release < lifetime.removed
}
