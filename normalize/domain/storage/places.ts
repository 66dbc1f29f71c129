import type { ModelNode, NodeView } from '../../model.ts'
import { below } from '../../rules/rule-set.ts'

/** The images of a disk: its own, and those that it is an overlay of. */
export const LAYERS = ['domain/devices/disk', 'domain/devices/disk/backingStore'] as const

/** The elements that have a storage `type` and a <source>. */
export const IMAGES = [
  ...LAYERS,
  ...below(LAYERS, 'source/dataStore'),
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

export type Image = ModelNode<(typeof IMAGES)[number]>
export type LayerView = NodeView<(typeof LAYERS)[number]>
