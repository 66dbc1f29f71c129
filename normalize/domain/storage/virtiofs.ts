import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'
import { hasSharedMemory } from '../machine/memory.ts'
import { isVirtiofs, tagBytes } from './filesystem.ts'

const IS_VIRTIOFS = "driver/@type = 'virtiofs'"

export const virtiofsRules: readonly RuleSet[] = [
  rulesFor('domain/devices/filesystem', {
    driver: 'qemu',
    refusals: {
      'virtiofs-9p-setting': {
        code: 'unsupported-setting',
        at: ['driver/@wrpolicy', 'driver/@format', '@model', '@multidevs'],
        when: `${IS_VIRTIOFS} and not(source/@socket) and (driver/@wrpolicy or driver/@format or @model or @multidevs != 'default')`,
        message: '{$setting} is a setting of 9p, which virtiofs does not have; remove it',
      },
      'virtiofs-memory': {
        code: 'missing-setting',
        at: 'driver/@type',
        when: (filesystem) => isVirtiofs(filesystem) && !hasSharedMemory(guestOf(filesystem)),
        message:
          "virtiofs is served from the guest's memory; add <memoryBacking><source type='memfd'/><access mode='shared'/></memoryBacking>",
      },
      'virtiofs-readonly': {
        code: 'unsupported-setting',
        removed: '11.0.0',
        at: 'readonly',
        when: `${IS_VIRTIOFS} and not(source/@socket)`,
        message:
          'virtiofs can be <readonly/> only from libvirt 11.0.0; remove it, and share a read-only mount',
      },
      'virtiofs-readonly-socket': {
        code: 'unsupported-setting',
        since: '12.8.0',
        at: 'readonly',
        when: `${IS_VIRTIOFS} and source/@socket`,
        message:
          'libvirt does not start this virtiofsd, so it cannot make it read-only; remove <readonly/>, and start the daemon read-only',
      },
      'virtiofs-boot-bus': {
        code: 'unsupported-setting',
        since: '11.3.0',
        at: 'boot',
        when: `${IS_VIRTIOFS} and address/@type != 'pci'`,
        message: 'firmware boots from virtiofs only on PCI, not on {address/@type}; remove <boot>',
      },
      'virtiofs-tag': {
        code: 'fails-to-start',
        source: "QEMU's vhost-user-fs device; virtiofsd does not start on the recording hosts",
        at: 'target/@dir',
        when: (filesystem) => isVirtiofs(filesystem) && tagBytes(filesystem) > 36,
        message:
          "the target of a virtiofs filesystem is a tag of at most 36 bytes, not a path; use a short name such as 'share'",
      },
      'virtiofs-queue': {
        code: 'fails-to-start',
        source: "QEMU's vhost-user-fs device; virtiofsd does not start on the recording hosts",
        at: 'driver/@queue',
        when: "not(matches(driver/@queue, '^(0|1|2|4|8|16|32|64|128|256|512|1024)$'))",
        message: "virtiofs's 'queue' is a power of two up to 1024, not {$value}; use one such as 1024",
      },
    },
  }),
]
