import { builtInHostNames, resolveHost } from '../hosts/host.ts'
import { type Distribution, distributions } from '../schemas/distributions.ts'
import { parseRelease } from '../schemas/releases.ts'
import type { QemuDemand } from './qemu-demands.ts'

export { distributions }

export interface DistributionFit {
  name: string
  libvirt: string
  qemu?: string
  /** Whether its libvirt and its QEMU both have what the document needs. Absent where that is unknown. */
  fits?: boolean
  /** What its QEMU lacks, in words. */
  qemuLacks?: string
}

export function shipsAtLeast({ libvirt }: Pick<Distribution, 'libvirt'>, minimum: string): boolean {
  return (parseRelease(libvirt) ?? 0) >= (parseRelease(minimum) ?? 0)
}

/** A distribution with a built-in host is judged by what that has, and any other by its QEMU's version. */
export function distributionFits(minimum: string, demands: readonly QemuDemand[] = []): DistributionFit[] {
  return distributions.map(({ ids: [id], ...shipped }) => {
    const qemu = parseRelease(shipped.qemu ?? '')
    const lacking = demands.find(({ since = 0, isLackingOn }) =>
      builtInHostNames.includes(id) ? isLackingOn(resolveHost(id)) : qemu !== undefined && qemu < since,
    )
    if (lacking) return { ...shipped, fits: false, qemuLacks: lacking.label }
    if (!shipsAtLeast(shipped, minimum)) return { ...shipped, fits: false }
    const isUnknown = qemu === undefined && demands.some(({ since }) => since !== undefined)
    return isUnknown ? shipped : { ...shipped, fits: true }
  })
}
