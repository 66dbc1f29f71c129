import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { LAYERS } from './places.ts'

/** The elements whose `type` is the format of an image. */
const FORMATS = ['domain/devices/disk/driver', 'domain/devices/disk/backingStore/format'] as const

export const imageFormatRules: readonly RuleSet[] = [
  rulesFor(LAYERS, {
    refusals: {
      'data-store-image-format': {
        code: 'conflicting-settings',
        at: 'source/dataStore',
        when: "not(driver/@type = 'qcow2' or format/@type = 'qcow2')",
        message: "only a qcow2 image keeps its data in another file; remove <dataStore>, or use type='qcow2'",
      },
    },
  }),
  rulesFor(below(LAYERS, 'source/dataStore/format'), {
    refusals: {
      'data-store-format': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type != 'raw'",
        message: "a <dataStore> is always raw, not '{$value}'; use 'raw'",
        replacement: 'raw',
      },
    },
  }),
  rulesFor(FORMATS, {
    driver: 'qemu',
    refusals: {
      'format-iso': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type = 'iso'",
        message: "QEMU has no format 'iso', and reads such an image as it is; use 'raw'",
        replacement: 'raw',
      },
      'format-unknown-to-qemu': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type = ('dir', 'cow')",
        message: "QEMU has no image format '{$value}'; convert the image to 'qcow2' or 'raw'",
      },
      'format-fat': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type = 'fat' and not(../@type = ('dir', 'volume'))",
        message: "the format 'fat' shows a folder as a disk, and needs type='dir'; for an image, use 'raw'",
        replacement: 'raw',
      },
      'format-metadata-cache': {
        code: 'conflicting-settings',
        at: 'metadata_cache/max_size',
        when: "not(@type = 'qcow2') and metadata_cache/max_size > 0",
        message: 'only a qcow2 image has metadata to cache; remove <metadata_cache>',
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    refusals: {
      'format-luks': {
        code: 'invalid-value',
        at: 'driver/@type',
        when: "driver/@type = 'luks'",
        message: "a LUKS image is a raw one with <encryption format='luks'>; use type='raw' and add that",
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'folder-format': {
        code: 'unsupported-setting',
        at: 'source/@dir',
        when: "driver/@type != 'fat'",
        message: "QEMU shows a folder only as a FAT disk; use <driver type='fat'/>",
      },
      'folder-writable': {
        code: 'unsupported-setting',
        at: 'source/@dir',
        when: 'not(readonly)',
        message: 'a guest cannot write to a folder that is shown as a disk; add <readonly/>',
      },
    },
  }),
]
