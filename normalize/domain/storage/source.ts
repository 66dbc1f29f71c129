import type { Context } from '../../context.ts'
import type { ModelNode } from '../../model.ts'
import { numberAt, valueAt } from '../../paths.ts'
import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'
import { readNetworkSource } from './network-source.ts'
import { type Image, LAYERS, SOURCES } from './places.ts'
import { mayHaveQemu } from './qemu-version.ts'

const PATHS = ['file', 'dev', 'dir'] as const

function readOneSource(image: Image, source: ModelNode<(typeof SOURCES)[number]>, context: Context): void {
  image.fill('type', 'file')
  if (image.is('type', 'network')) readNetworkSource(source)
  if (image.is('type', 'nvme')) source.fill('managed', 'yes')
  for (const name of PATHS) if (source.get(name) === '') source.dropSettingQuietly(name)
  const dataStore = source.child('dataStore')
  if (dataStore) readSource(dataStore as Image, context)
}

/** For whatever has a storage `type` and a <source>: a disk with its backing images, an overlay, an NVRAM file. */
export function readSource(top: Image, context: Context): void {
  for (let image: Image | undefined = top; image; image = image.child('backingStore')) {
    const source = image.child('source')
    if (image.name === 'backingStore' && !image.has('type'))
      for (const part of image.children) part.drop("<backingStore> needs a 'type'")
    else if (source) readOneSource(image, source, context)
  }
}

/** A link to a block device can be anywhere, so only a path that is named like an image counts. */
const IMAGE_FILE = '^(?!/dev/).*[.](qcow2?|qed|raw|img|iso|vmdk|vdi|vhdx?)$'

const BLOCK_DEVICE =
  /^\/dev\/((disk|mapper|zvol)\/.|([shv]d[a-z]+|(sr|md|dm-|loop|nbd|rbd|drbd)\d+|nvme\d+n\d+)(p?\d+)?$|cdrom$|dvd$)/

function opensDeviceAsFile(disk: DeviceView<'disk'>, target: Target): boolean {
  return BLOCK_DEVICE.test(valueAt(disk, 'source/@file') ?? '') && mayHaveQemu('6.0.0', target)
}

export const sourceRules: readonly RuleSet[] = [
  rulesFor(SOURCES, {
    refusals: {
      'source-volume-partial': {
        code: 'missing-setting',
        at: ['@pool', '@volume'],
        when: 'not(@pool and @volume)',
        message: "a volume is named by both 'pool' and 'volume'; add the one that is missing",
      },
      'source-nvme-namespace': {
        code: 'invalid-value',
        at: '@namespace',
        when: '@namespace = 0',
        message: "NVMe namespaces are numbered from 1; the first is namespace='1'",
        replacement: '1',
      },
      'source-reservations-socket': {
        code: 'missing-setting',
        at: 'reservations',
        when: "reservations[@managed = 'no' and not(source)]",
        message:
          "with managed='no', <reservations> needs the helper's socket; add a <source>, or use managed='yes'",
      },
      'source-reservations-server': {
        code: 'invalid-value',
        at: 'reservations/source/@mode',
        when: "reservations/source/@mode = 'server'",
        message: "QEMU connects to the reservation helper and cannot listen for it; use mode='client'",
        replacement: 'client',
      },
    },
  }),
  rulesFor('domain/devices/disk/backingStore', {
    refusals: {
      'backing-store-partial': {
        code: 'missing-setting',
        at: '.',
        when: '@type and not(format and source)',
        message:
          'a backing image needs both <format> and <source>; add them, or write <backingStore/> to end the chain',
      },
    },
  }),
  rulesFor(below(LAYERS, 'source/dataStore'), {
    refusals: {
      'data-store-source': {
        code: 'missing-setting',
        at: '.',
        when: 'not(source)',
        message: 'a <dataStore> needs a <source> that names the data file; add one',
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    driver: 'generic',
    refusals: {
      'source-fdgroup-driver': {
        code: 'unsupported-setting',
        needsGuest: true,
        at: 'source/@fdgroup',
        message: "only the QEMU driver takes file descriptors; remove 'fdgroup'",
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'source-slice-size': {
        code: 'fails-to-start',
        at: 'source/slices/slice/@size',
        when: (disk) => (numberAt(disk, 'source/slices/slice/@size') ?? 0) % 512 > 0,
        message: "a slice is made of whole sectors, and {$value} is not a multiple of 512; round 'size'",
      },
      'source-block-is-file': {
        code: 'fails-to-start',
        at: 'source/@dev',
        when: `@type = 'block' and matches(source/@dev, '${IMAGE_FILE}')`,
        message:
          "'{$value}' is an image file, and type='block' opens only devices; use type='file' with <source file='…'/>",
      },
      'source-file-is-block': {
        code: 'fails-to-start',
        since: '9.0.0',
        source:
          "QEMU 6.0 and later open only regular files this way; a witness cannot use the host's devices",
        at: 'source/@file',
        when: opensDeviceAsFile,
        message:
          "'{$value}' is a block device, and type='file' opens only files; use type='block' with <source dev='…'/>",
      },
    },
  }),
]
