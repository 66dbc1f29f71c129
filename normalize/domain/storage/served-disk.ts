import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'
import { hasSharedMemory } from '../machine/memory.ts'

const IS_VHOST_USER = "@type = 'vhostuser'"

/** Disks that another process, or a vDPA device, serves straight from the guest's memory. */
export const servedDiskRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    refusals: {
      'vhost-user-disk-setting': {
        code: 'conflicting-settings',
        marked: 'not-for-vhost-user',
        when: IS_VHOST_USER,
        message: 'a vhost-user disk cannot set {$setting}, since its server does; remove it',
      },
      'vhost-user-disk-bus': {
        code: 'conflicting-settings',
        at: 'source/@path',
        when: `${IS_VHOST_USER} and target/@bus != 'virtio'`,
        message: "a vhost-user server provides only virtio disks, not {target/@bus} ones; use bus='virtio'",
      },
      'vhost-user-disk-snapshot': {
        code: 'conflicting-settings',
        at: '@snapshot',
        when: `${IS_VHOST_USER} and @snapshot != 'no'`,
        message: "libvirt cannot take snapshots of a vhost-user disk; use snapshot='no'",
        replacement: 'no',
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'served-disk-memory': {
        code: 'missing-setting',
        at: '@type',
        provided: "@type = ('vhostuser', 'vhostvdpa')",
        when: (disk) => !hasSharedMemory(guestOf(disk)),
        message:
          "a {$value} disk is served from the guest's memory; add <memoryBacking><access mode='shared'/></memoryBacking>",
      },
      'vdpa-disk-cache': {
        code: 'missing-setting',
        at: 'source/@dev',
        when: "@type = 'vhostvdpa' and not(driver/@cache = ('none', 'directsync'))",
        message: "a vDPA disk cannot use the host's cache; add <driver cache='none'/>",
      },
    },
  }),
]
