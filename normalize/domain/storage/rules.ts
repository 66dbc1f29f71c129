import type { RuleSet } from '../../rules/rule-set.ts'
import { credentialRules } from './credentials.ts'
import { diskRules } from './disk.ts'
import { diskBusRules } from './disk-bus.ts'
import { diskDriverRules } from './disk-driver.ts'
import { diskGeometryRules } from './disk-geometry.ts'
import { diskIdentityRules } from './disk-identity.ts'
import { diskTargetRules } from './disk-target.ts'
import { driveAddressRules } from './drive-addresses.ts'
import { driveLimitRules } from './drive-limits.ts'
import { filesystemRules } from './filesystem.ts'
import { hostdevRules } from './hostdev.ts'
import { hostdevClashRules } from './hostdev-clashes.ts'
import { qemuHostdevRules } from './hostdev-qemu.ts'
import { imageFormatRules } from './image-format.ts'
import { lunRules } from './lun.ts'
import { networkSourceRules } from './network-source.ts'
import { nvmeRules } from './nvme.ts'
import { onHostRules } from './on-host.ts'
import { servedDiskRules } from './served-disk.ts'
import { sharingRules } from './sharing.ts'
import { sourceRules } from './source.ts'
import { throttleGroupRules } from './throttle-groups.ts'
import { throttlingRules } from './throttling.ts'
import { virtiofsRules } from './virtiofs.ts'

/** Where two refusals blame one setting, the earlier is reported. */
export const storageRules: readonly RuleSet[] = [
  ...diskRules,
  ...sourceRules,
  ...networkSourceRules,
  ...diskTargetRules,
  ...servedDiskRules,
  ...lunRules,
  ...diskBusRules,
  ...imageFormatRules,
  ...credentialRules,
  ...diskDriverRules,
  ...diskIdentityRules,
  ...diskGeometryRules,
  ...throttlingRules,
  ...throttleGroupRules,
  ...sharingRules,
  ...driveAddressRules,
  ...driveLimitRules,
  ...nvmeRules,
  ...filesystemRules,
  ...virtiofsRules,
  ...hostdevRules,
  ...qemuHostdevRules,
  ...hostdevClashRules,
  ...onHostRules,
]
