import { each } from '../../legacy/rule.ts'
import { fromStages } from '../../legacy/stages.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import { dropEmulationPrefix, readDisk, sortDisks } from './disk.ts'
import { checkDisk, checkDisksTogether, refusePassedFiles } from './disk-checks.ts'
import { assignDriveAddresses, driveAddressesAreDistinct } from './drive-addresses.ts'
import { readFilesystem, virtiofsTagsAreDistinct } from './filesystem.ts'
import { checkHostdev, checkHostdevsTogether, readHostdev } from './hostdev.ts'
import { shareNvmeSerials } from './nvme.ts'
import { checkQemuDisk, checkQemuFilesystem, checkQemuHostdev, qemuDiskDefaults } from './qemu.ts'

export const storageRules: readonly RuleSet[] = fromStages({
  read: [
    each('devices/disk', dropEmulationPrefix),
    sortDisks,
    each('devices/disk', readDisk),
    each('devices/hostdev', readHostdev),
    each('devices/filesystem', readFilesystem),
  ],
  qemuDefaults: [each('devices/disk', qemuDiskDefaults)],
  completeDevices: [assignDriveAddresses],
  check: [
    shareNvmeSerials,
    each('devices/disk', checkDisk),
    each('devices/hostdev', checkHostdev),
    checkDisksTogether,
    checkHostdevsTogether,
    driveAddressesAreDistinct,
    virtiofsTagsAreDistinct,
  ],
  checkWhole: [each('devices/disk', refusePassedFiles)],
  qemuCheck: [
    each('devices/disk', checkQemuDisk),
    each('devices/filesystem', checkQemuFilesystem),
    each('devices/hostdev', checkQemuHostdev),
  ],
})
