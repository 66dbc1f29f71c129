import { releaseNamed } from '../../../schemas/releases.ts'
import type { ReleaseName, Target } from '../../target.ts'

/** For rules that depend on QEMU's version. Without a host this is true, and the rule's `since` decides instead. */
export function mayHaveQemu(version: ReleaseName, { host }: Target): boolean {
  return host?.qemu === undefined || host.qemu >= (releaseNamed(version) ?? 0)
}
