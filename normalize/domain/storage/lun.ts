import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { mayHaveQemu } from './qemu-version.ts'

const IS_LUN = "@device = 'lun'"

/** A LUN hands the guest's SCSI commands to a real device, so QEMU can add nothing to it. */
export const lunRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    refusals: {
      'lun-storage': {
        code: 'conflicting-settings',
        at: '@device',
        when: `${IS_LUN} and source and not(@type = ('block', 'volume') or source/@protocol = 'iscsi')`,
        message:
          "device='lun' needs storage that takes SCSI commands: a block device or an iSCSI target; use device='disk'",
        replacement: 'disk',
      },
      'lun-format': {
        code: 'conflicting-settings',
        at: 'driver/@type',
        when: `${IS_LUN} and driver/@type != 'raw'`,
        message: "a LUN is passed through unchanged, so it cannot be '{$value}'; use 'raw', or device='disk'",
      },
      'lun-layer': {
        code: 'conflicting-settings',
        at: ['source/slices', 'encryption', 'source/encryption'],
        when: IS_LUN,
        message:
          "a LUN is passed through unchanged, so it cannot have {$setting}; remove that, or use device='disk'",
      },
      'lun-only': {
        code: 'conflicting-settings',
        at: ['@rawio', '@sgio', 'source/reservations'],
        when: `not(${IS_LUN})`,
        message: "only a LUN takes the guest's SCSI commands; remove {$setting}, or use device='lun'",
      },
      'lun-unfiltered': {
        code: 'unsupported-setting',
        since: '9.0.0',
        driver: 'qemu',
        at: '@sgio',
        when: "@sgio = 'unfiltered'",
        message:
          "no kernel lets libvirt turn off the filter for SCSI commands any more; remove 'sgio', and use rawio='yes'",
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'lun-bus': {
        code: 'unsupported-setting',
        at: 'target/@bus',
        when: `${IS_LUN} and not(target/@bus = ('scsi', 'virtio'))`,
        message: "the {$value} bus cannot carry a LUN's SCSI commands; use bus='scsi'",
      },
      'lun-virtio': {
        code: 'unsupported-setting',
        since: '11.3.0',
        at: 'target/@bus',
        provided: "@device = 'lun' and target/@bus = 'virtio'",
        when: (_, target) => mayHaveQemu('9.1.0', target),
        message: "since QEMU 9.1 a virtio disk carries no SCSI commands; use bus='scsi', or device='disk'",
      },
      'lun-identity': {
        code: 'unsupported-setting',
        at: ['serial', 'wwn', 'vendor', 'product'],
        when: `${IS_LUN} and target/@bus = 'scsi'`,
        message: 'a LUN reports the identity of the real device; remove {$setting}',
      },
      'lun-copy-on-read': {
        code: 'unsupported-setting',
        at: 'driver/@copy_on_read',
        when: `${IS_LUN} and driver/@copy_on_read = 'on'`,
        message: "a LUN has no backing image to copy from; remove 'copy_on_read'",
      },
      'lun-block-size': {
        code: 'unsupported-setting',
        since: '12.8.0',
        at: 'blockio',
        when: `${IS_LUN} and blockio[@logical_block_size > 0 or @physical_block_size > 0]`,
        message: 'a LUN reports the block sizes of the real device; remove <blockio>',
      },
    },
  }),
]
