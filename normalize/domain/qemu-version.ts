import { parseRelease, type Release } from '../../schemas/releases.ts'
import type { ReleaseName, Target } from '../target.ts'

function numberOf(name: ReleaseName): Release {
  return parseRelease(name) ?? 0
}

/** The QEMU that Debian ships with each libvirt release that we test. */
const PAIRS = [
  { libvirt: numberOf('7.0.0'), qemu: numberOf('5.2.0') },
  { libvirt: numberOf('9.0.0'), qemu: numberOf('7.2.0') },
  { libvirt: numberOf('11.3.0'), qemu: numberOf('10.0.0') },
  { libvirt: numberOf('12.8.0'), qemu: numberOf('11.1.0') },
]

/** Without a host, QEMU is taken to lie between those of the nearest tested releases. Both tests may then be false. */
export function qemuIsAtLeast(version: ReleaseName, { host, release }: Target): boolean {
  const oldest = host?.qemu ?? PAIRS.findLast(({ libvirt }) => libvirt <= release)?.qemu
  return oldest !== undefined && oldest >= numberOf(version)
}

export function qemuIsBefore(version: ReleaseName, { host, release }: Target): boolean {
  const newest = host?.qemu ?? PAIRS.find(({ libvirt }) => libvirt >= release)?.qemu
  return newest !== undefined && newest < numberOf(version)
}
