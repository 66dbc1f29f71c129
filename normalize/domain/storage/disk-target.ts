import { quoted } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { DeviceView } from '../guest.ts'
import { parseDiskName } from './disk-names.ts'

/** libvirt makes QEMU's id for these disks from the bus and the letter alone. */
function qemuIdOf(disk: DeviceView<'disk'>): string | undefined {
  const target = disk.child('target')
  if (!target?.is('bus', 'virtio', 'usb') || valueAt(disk, 'alias/@name')?.startsWith('ua-')) return undefined
  const index = parseDiskName(target.get('dev'))?.index
  return index === undefined ? undefined : `${target.get('bus')} ${index}`
}

function* sharedLetters(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  for (const [disk, other] of duplicates(devices.all('disk'), qemuIdOf)) {
    const [target, taken] = [disk.child('target'), valueAt(other, 'target/@dev') ?? '']
    if (!target || target.is('dev', taken)) continue
    const message = `on the ${target.get('bus')} bus only the letter of a name counts, and ${mention(other)} is ${quoted(taken)}; use another letter`
    yield { ...blame(target, 'dev'), message, other }
  }
}

/** A disk's name, and what its <target> says of the drive. */
export const diskTargetRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    refusals: {
      'disk-name-taken': {
        code: 'duplicate-target',
        distinct: 'target/@dev',
        message: "the name '{$value}' is taken by {$other}; use another letter",
      },
    },
  }),
  rulesFor('domain/devices/disk/target', {
    refusals: {
      'disk-name-unknown': {
        code: 'invalid-value',
        at: '@dev',
        when: (target, { driver }) =>
          !parseDiskName(target.get('dev')) && (driver === 'qemu' || !valueAt(target, '../address/@type')),
        message: "libvirt cannot tell a disk's place from '{$value}'; use a name such as vda, sdb or hdc",
      },
      'disk-name-floppy': {
        code: 'invalid-value',
        at: '@dev',
        when: "../@device = 'floppy' and not(starts-with(@dev, 'fd'))",
        message: "a floppy drive cannot be called '{$value}'; use fda or fdb",
      },
      'disk-name-not-floppy': {
        code: 'invalid-value',
        at: '@dev',
        when: "starts-with(@dev, 'fd') and ../@device = ('disk', 'lun')",
        message:
          "'{$value}' is the name of a floppy drive; use device='floppy', or a name such as vda or sda",
      },
      'disk-floppy-bus': {
        code: 'conflicting-settings',
        at: '@bus',
        when: "../@device = 'floppy' and @bus != 'fdc'",
        message: "a floppy drive cannot be on the {$value} bus; use 'fdc'",
        replacement: 'fdc',
      },
      'disk-fdc-bus': {
        code: 'conflicting-settings',
        at: '@bus',
        when: "@bus = 'fdc' and ../@device != 'floppy'",
        message: "only a floppy drive can be on the bus 'fdc'; use another bus, or device='floppy'",
      },
      'disk-tray-open': {
        code: 'conflicting-settings',
        at: '@tray',
        when: "@tray = 'open' and ../@device = ('disk', 'lun')",
        message: "only a CD-ROM or floppy drive has a tray to open; remove 'tray'",
      },
      'disk-tray-closed': {
        code: 'conflicting-settings',
        since: '12.8.0',
        at: '@tray',
        when: "@tray = 'closed' and ../@device = ('disk', 'lun')",
        message: "only a CD-ROM or floppy drive has a tray to close; remove 'tray'",
      },
      'disk-removable': {
        code: 'conflicting-settings',
        at: '@removable',
        when: "@bus != 'usb' and not(@bus = 'scsi' and ../@device = 'disk')",
        message: "only a USB drive or a SCSI hard disk has 'removable'; remove it",
      },
      'disk-removable-scsi': {
        code: 'conflicting-settings',
        removed: '9.6.0',
        at: '@removable',
        when: "@bus = 'scsi'",
        message: "a SCSI disk has 'removable' only from libvirt 9.6.0; remove it, or use bus='usb'",
      },
      'disk-dpofua-bus': {
        code: 'conflicting-settings',
        at: '@dpofua',
        when: "@bus != 'scsi'",
        message: "only a SCSI disk has 'dpofua'; remove it",
      },
    },
  }),
  rulesFor('domain/devices/disk/target', {
    driver: 'qemu',
    refusals: {
      'disk-name-partition': {
        code: 'invalid-value',
        at: '@dev',
        when: "matches(@dev, '^(([fhsv]d|xvd|ubd)[a-z]+|nvme.*p)0*[1-9]')",
        message: "'{$value}' names a partition, and QEMU attaches whole disks; leave out the number",
        replacement: (target) => target.get('dev')?.replace(/((?<=\d)p)?\d+$/, ''),
      },
      'disk-dpofua-cdrom': {
        code: 'fails-to-start',
        at: '@dpofua',
        when: "../@device = 'cdrom'",
        message: "a CD-ROM drive has no 'dpofua'; remove it",
      },
      'disk-rotation-bus': {
        code: 'conflicting-settings',
        at: '@rotation_rate',
        when: "@rotation_rate > 0 and not(@bus = ('scsi', 'ide', 'sata'))",
        message: "a {@bus} disk reports no 'rotation_rate'; remove it, or use the SCSI or SATA bus",
      },
      'disk-rotation-device': {
        code: 'unsupported-setting',
        at: '@rotation_rate',
        when: "@rotation_rate > 0 and ../@device != 'disk'",
        message: "only an emulated hard disk has a 'rotation_rate', not a {../@device}; remove it",
      },
      'disk-rotation-range': {
        code: 'fails-to-start',
        at: '@rotation_rate',
        when: '@rotation_rate > 65535',
        message: "'rotation_rate' is at most 65535, not {$value}; use 1 for an SSD, or a rate such as 7200",
      },
    },
  }),
  rulesFor('domain/devices', {
    driver: 'qemu',
    refusals: { 'disk-letter-taken': { code: 'fails-to-start', find: sharedLetters } },
  }),
]
