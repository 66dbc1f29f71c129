import { parseRelease } from '../../../schemas/releases.ts'
import type { ReleaseName, Target } from '../../target.ts'

/** For what QEMU's version decides. Without a host it holds, and the rule's `since` stands in for the version. */
export function mayHaveQemu(version: ReleaseName, { host }: Target): boolean {
  return host?.qemu === undefined || host.qemu >= (parseRelease(version) ?? 0)
}
