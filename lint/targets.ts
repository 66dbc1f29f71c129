import { type HostOption, releaseAskedFor, resolveHost } from '../hosts/host.ts'
import { listOf } from '../normalize/describe.ts'
import type { Finding } from '../xml/diagnostic.ts'

/** One of the releases and hosts that a document must suit. */
export interface LintTarget {
  readonly name: string
  readonly libvirt: string | undefined
  readonly host: HostOption | undefined
}

const NEWEST: LintTarget = { name: 'libvirt', libvirt: undefined, host: undefined }

type OneOrSeveral<Item> = Item | readonly Item[] | undefined

/** The newest release, unless some are named. A host whose release is unknown is tried with each named release. */
export function targetsFrom(libvirt: OneOrSeveral<string>, host: OneOrSeveral<HostOption>): LintTarget[] {
  if (libvirt === undefined && host === undefined) return [NEWEST]
  const releases = [libvirt ?? []].flat()
  const hosts = [host ?? []].flat().map((option) => ({ option, known: resolveHost(option) }))
  const ofHosts = hosts.flatMap(({ option, known }) => {
    const own = releaseAskedFor(undefined, known)
    return (own === undefined && releases.length > 0 ? releases : [own]).map((release) => ({
      name: known.name,
      libvirt: release,
      host: option,
    }))
  })
  const bare = hosts.some(({ known }) => known.release === undefined) ? [] : releases
  const targets = [
    ...bare.map((release) => ({ name: `libvirt ${release}`, libvirt: release, host: undefined })),
    ...ofHosts,
  ]
  return targets.length > 0 ? targets : [NEWEST]
}

/** Each finding once. One that holds on only some of the targets names those. */
export function acrossTargets(
  results: readonly { target: LintTarget; findings: readonly Finding[] }[],
): Finding[] {
  const found = new Map<string, { finding: Finding; names: Set<string> }>()
  for (const { target, findings } of results) {
    for (const finding of findings) {
      const key = `${finding.code} ${finding.span.start} ${finding.message}`
      const entry = found.get(key) ?? { finding, names: new Set() }
      found.set(key, entry)
      entry.names.add(target.name)
    }
  }
  const count = new Set(results.map(({ target }) => target.name)).size
  return [...found.values()].map(({ finding, names }) => {
    const isPlain = names.size === count || [...names].every((name) => finding.message.includes(name))
    return isPlain ? finding : { ...finding, message: `${finding.message} (on ${listOf([...names], 'and')})` }
  })
}
