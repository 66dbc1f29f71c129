import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'
import { mayHaveQemu } from './qemu-version.ts'

const LONGEST_SERIAL = new Map<string | undefined, number>([
  ['scsi', 36],
  ['usb', 20],
  ['nvme', 20],
])

/** On the other buses, and in older versions, QEMU cuts a long serial number short. */
function hasLongSerial(disk: DeviceView<'disk'>, target: Target): boolean {
  const longest = LONGEST_SERIAL.get(valueAt(disk, 'target/@bus')) ?? Number.POSITIVE_INFINITY
  return (valueAt(disk, 'serial')?.length ?? 0) > longest && mayHaveQemu('9.1.0', target)
}

/** The serial number, WWN, vendor and product that a disk reports. */
export const diskIdentityRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    refusals: {
      'disk-vendor-text': {
        code: 'invalid-value',
        at: 'vendor',
        when: "not(matches(vendor, '^[ -~]{0,8}$'))",
        message: "'{$value}' does not fit a disk's <vendor>; use up to 8 printable ASCII characters",
      },
      'disk-product-text': {
        code: 'invalid-value',
        at: 'product',
        when: "not(matches(product, '^[ -~]{0,16}$'))",
        message: "'{$value}' does not fit a disk's <product>; use up to 16 printable ASCII characters",
      },
      'disk-wwn-text': {
        code: 'invalid-value',
        at: 'wwn',
        when: "not(matches(wwn, '^(0x)?[0-9a-fA-F]{16}$'))",
        message: "'{$value}' is not a World Wide Name; write 16 hexadecimal digits",
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'disk-wwn-bus': {
        code: 'unsupported-setting',
        at: 'wwn',
        when: "not(target/@bus = ('ide', 'scsi'))",
        message:
          'only an IDE or SCSI disk has a <wwn>, not a {target/@bus} one; use <serial>, or the SCSI bus',
      },
      'disk-vendor-bus': {
        code: 'unsupported-setting',
        at: 'vendor',
        when: "target/@bus != 'scsi'",
        message: 'only a SCSI disk has a <vendor>, not a {target/@bus} one; remove it',
      },
      'disk-product-bus': {
        code: 'unsupported-setting',
        at: 'product',
        when: "not(target/@bus = ('scsi', 'ide', 'sata'))",
        message: 'a {target/@bus} disk has no <product>; remove it, or use the SCSI bus',
      },
      'disk-product-ata': {
        code: 'unsupported-setting',
        removed: '9.1.0',
        at: 'product',
        when: "target/@bus = ('ide', 'sata')",
        message: 'in this release of libvirt only a SCSI disk has a <product>; remove it',
      },
      'disk-serial-text': {
        code: 'invalid-value',
        at: 'serial',
        when: "matches(serial, '[^A-Za-z0-9 _.+-]')",
        message: "'{$value}' cannot be a serial number; use only letters, digits, spaces and '_.+-'",
      },
      'disk-serial-sd': {
        code: 'unsupported-setting',
        at: 'serial',
        when: "target/@bus = 'sd'",
        message: 'an SD card has no serial number to set; remove <serial>',
      },
      'disk-serial-floppy': {
        code: 'fails-to-start',
        at: 'serial',
        when: "@device = 'floppy'",
        message: 'a floppy drive has no serial number; remove <serial>',
      },
      'disk-serial-length': {
        code: 'fails-to-start',
        since: '11.3.0',
        at: 'serial',
        when: hasLongSerial,
        message: (disk) => {
          const bus = valueAt(disk, 'target/@bus')
          return `on the ${bus} bus a <serial> has at most ${LONGEST_SERIAL.get(bus)} characters; shorten it`
        },
      },
    },
  }),
]
