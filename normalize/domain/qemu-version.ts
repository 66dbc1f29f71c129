import { type Release, releaseNamed } from '../../schemas/releases.ts'
import type { ReleaseName, Target } from '../target.ts'

function numberOf(name: ReleaseName): Release {
  return releaseNamed(name) ?? 0
}

/** Each libvirt release that we test, with the QEMU that Debian ships beside it. */
const PAIRS = [
  { libvirt: numberOf('7.0.0'), qemu: numberOf('5.2.0') },
  { libvirt: numberOf('9.0.0'), qemu: numberOf('7.2.0') },
  { libvirt: numberOf('11.3.0'), qemu: numberOf('10.0.0') },
  { libvirt: numberOf('12.8.0'), qemu: numberOf('11.1.0') },
]

/**
 * Without a host, QEMU's version is only known to lie between those of the nearest tested libvirt releases. So a QEMU
 * may be neither known to be this new, nor known to be older.
 */
export function qemuIsAtLeast(version: ReleaseName, { host, release }: Target): boolean {
  const oldest = host?.qemu ?? PAIRS.findLast(({ libvirt }) => libvirt <= release)?.qemu
  return oldest !== undefined && oldest >= numberOf(version)
}

export function qemuIsBefore(version: ReleaseName, { host, release }: Target): boolean {
  const newest = host?.qemu ?? PAIRS.find(({ libvirt }) => libvirt >= release)?.qemu
  return newest !== undefined && newest < numberOf(version)
}
