import { below } from '../../rules/rule-set.ts'

/** The elements that have a storage `type` and a <source>. */
export const IMAGES = [
  'domain/devices/disk',
  'domain/devices/disk/source/dataStore',
  'domain/devices/disk/backingStore',
  'domain/devices/disk/backingStore/source/dataStore',
  'domain/devices/disk/mirror',
  'domain/devices/disk/mirror/backingStore',
  'domain/os/nvram',
  'domainsnapshot/disks/disk',
  'domainsnapshot/revertDisks/disk',
] as const

export const SOURCES = below(IMAGES, 'source')

/** The storage that can have a <seclabel> and an <encryption>. */
export const STORED_FILES = [
  ...SOURCES,
  'domainbackup/disks/disk/target',
  'domainbackup/disks/disk/scratch',
] as const
