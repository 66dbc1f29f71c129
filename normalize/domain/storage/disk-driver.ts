import type { NodeView } from '../../model.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

const NOT_VIRTIO = "../target/@bus != 'virtio'"
const ONLY_VIRTIO =
  'only a virtio disk has {$setting}, and this one is on the {../target/@bus} bus; remove it'

type Statistics = NodeView<'domain/devices/disk/driver/statistics'>

function* unsortedBins(statistics: Statistics): Iterable<Offence> {
  for (const histogram of statistics.all('latency-histogram')) {
    const bins = histogram.all('bin')
    const bin = bins.find(
      (one, at) => at > 0 && Number(one.get('start')) <= Number(bins[at - 1]?.get('start')),
    )
    if (bin)
      yield { ...blame(bin, 'start'), message: 'each <bin> must start later than the one before; sort them' }
  }
}

function* repeatedHistograms(statistics: Statistics): Iterable<Offence> {
  for (const [node, other] of duplicates(statistics.all('latency-histogram'), (one) => one.get('type') ?? ''))
    yield { node, other, message: `${mention(other)} counts the same requests; remove this one` }
}

/** How a disk is read and written. */
export const diskDriverRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk/driver', {
    refusals: {
      'disk-virtio-only': {
        code: 'conflicting-settings',
        marked: 'virtio-only',
        when: NOT_VIRTIO,
        message: ONLY_VIRTIO,
      },
      'disk-no-unref-readonly': {
        code: 'conflicting-settings',
        at: '@discard_no_unref',
        when: "@discard_no_unref = 'on' and ../readonly",
        message: "a read-only disk discards nothing; remove 'discard_no_unref'",
      },
    },
  }),
  rulesFor('domain/devices/disk/driver/statistics', {
    refusals: {
      'disk-histogram-order': { code: 'invalid-value', find: unsortedBins },
      'disk-histogram-twice': { code: 'duplicate-setting', find: repeatedHistograms },
    },
  }),
  rulesFor('domain/devices/disk/driver', {
    driver: 'qemu',
    refusals: {
      'disk-driver-name': {
        code: 'unsupported-setting',
        at: '@name',
        when: "@name != 'qemu'",
        message: "QEMU has no disk driver '{$value}'; use name='qemu', and give the image's format as 'type'",
        replacement: 'qemu',
      },
      'disk-queues-bus': {
        code: 'conflicting-settings',
        at: '@queues',
        when: `@queues > 0 and ${NOT_VIRTIO}`,
        message: ONLY_VIRTIO,
      },
      'disk-queue-size-bus': {
        code: 'conflicting-settings',
        since: '11.3.0',
        at: '@queue_size',
        when: `@queue_size > 0 and ${NOT_VIRTIO}`,
        message: ONLY_VIRTIO,
      },
      'disk-iothread-bus': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: ['@iothread', 'iothreads'],
        when: NOT_VIRTIO,
        message:
          "only a virtio disk has an I/O thread of its own; remove {$setting}, or give it to the disk's virtio-scsi controller",
      },
      'disk-iothread-ioeventfd': {
        code: 'fails-to-start',
        at: '@ioeventfd',
        when: "@ioeventfd = 'off' and (@iothread or iothreads) and ../address/@type = 'pci'",
        message: "a disk with an I/O thread needs ioeventfd; remove ioeventfd='off'",
        replacement: 'on',
      },
      'disk-queue-count': {
        code: 'fails-to-start',
        at: '@queues',
        when: '@queues > 1024',
        message: 'a virtio disk has at most 1024 queues, not {$value}; use one for each vCPU',
      },
      'disk-queue-size': {
        code: 'fails-to-start',
        at: '@queue_size',
        when: "../target/@bus = 'virtio' and ../@type != 'vhostuser' and not(matches(@queue_size, '^(0|4|8|16|32|64|128|256|512|1024)$'))",
        message: "'queue_size' is a power of two from 4 to 1024, not {$value}; use one such as 256",
      },
      'disk-native-io': {
        code: 'conflicting-settings',
        at: '@io',
        when: "@io = 'native' and not(@cache = ('none', 'directsync'))",
        message:
          "io='native' works only if the host's cache is bypassed; add cache='none', or use io='threads'",
        replacement: 'threads',
      },
      'disk-copy-on-read': {
        code: 'conflicting-settings',
        at: '@copy_on_read',
        when: "@copy_on_read = 'on' and ../readonly",
        message: "'copy_on_read' writes to the image, and this drive is read-only; remove it",
      },
      'disk-no-unref-format': {
        code: 'conflicting-settings',
        at: '@discard_no_unref',
        when: "@discard_no_unref = 'on' and not(@type = 'qcow2')",
        message: "only a qcow2 image has 'discard_no_unref'; remove it",
      },
      'disk-error-policy-bus': {
        code: 'fails-to-start',
        at: ['@error_policy', '@rerror_policy'],
        when: "../target/@bus = ('fdc', 'nvme')",
        message: 'a floppy or NVMe drive has no {$setting}; remove it',
      },
      'disk-statistics-sd': {
        code: 'unsupported-setting',
        at: 'statistics/statistic',
        when: "../target/@bus = 'sd'",
        message: 'QEMU collects no statistics for an SD card; remove <statistic>',
      },
    },
  }),
]
