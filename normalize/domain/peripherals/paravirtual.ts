import { TEXT } from '../../model.ts'
import { dropAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

/** The small virtio devices: balloon, random numbers, sockets and cryptography. */
export const paravirtualRules: readonly RuleSet[] = [
  rulesFor('domain/devices/memballoon', {
    read(balloon) {
      if (balloon.is('model', 'none')) dropAt(balloon, ['acpi', 'address', 'alias'], 'there is no balloon')
    },
  }),
  rulesFor('domain/devices/memballoon', {
    driver: 'qemu',
    refusals: {
      'balloon-xen': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = 'xen'",
        message: "QEMU has no 'xen' balloon; use 'virtio'",
        replacement: 'virtio',
      },
    },
  }),
  rulesFor('domain/devices/rng/backend', {
    read(backend) {
      if (backend.is('model', 'random')) backend.fill(TEXT, '/dev/random')
    },
  }),
  rulesFor('domain/devices/vsock', {
    read(vsock, { settings }) {
      const cid = vsock.ensure('cid')
      cid.fill('auto', cid.has('address') ? 'no' : 'yes')
      if (settings.inactive && cid.is('auto', 'yes')) cid.dropSettingQuietly('address')
    },
    refusals: {
      'vsock-reserved-address': {
        code: 'invalid-value',
        asWritten: true,
        at: 'cid/@address',
        when: 'cid/@address < 3',
        message: "the vsock addresses below 3 are reserved; use 3 or more, or auto='yes' alone",
      },
      'vsock-virtio-options': {
        code: 'conflicting-settings',
        marked: 'virtio-only',
        when: 'not(@model)',
        message: "only a virtio device has {$setting}; give <vsock> model='virtio'",
      },
    },
  }),
  rulesFor('domain/devices/vsock', { driver: 'qemu', defaults: (vsock) => vsock.fill('model', 'virtio') }),
  rulesFor('domain/devices/crypto/backend', {
    driver: 'qemu',
    refusals: {
      'crypto-queues': {
        code: 'fails-to-start',
        at: '@queues',
        when: "@model = 'builtin' and @queues > 1",
        message: "the 'builtin' crypto backend has one queue, not {$value}; leave out 'queues'",
        replacement: '1',
      },
    },
  }),
]
