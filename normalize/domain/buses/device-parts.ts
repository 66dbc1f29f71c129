import { dropAt, nodesAt, numberAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { GuestView } from '../guest.ts'

function* sharedAcpiIndexes(guest: GuestView): Iterable<Offence> {
  for (const [acpi, other] of duplicates(
    nodesAt(guest, 'devices/*/acpi'),
    (one) => numberAt(one, '@index') || undefined,
  )) {
    const message = `ACPI index ${acpi.get('index')} is taken by ${mention(other)}; use another`
    yield { ...blame(acpi, 'index'), message, other }
  }
}

/** The elements that many kinds of device have, besides <address> and <alias>. */
export const devicePartRules: readonly RuleSet[] = [
  rulesFor(['domain/devices/hostdev', 'domain/devices/interface', 'domain/devices/disk'], {
    read: (device) =>
      dropAt(
        device,
        ['source/address/@multifunction'],
        "it is a setting of the guest's address, not of the host's",
      ),
  }),
  rulesFor('domain/devices/*/boot', {
    read(boot) {
      const parameter = boot.get('loadparm')
      if (parameter !== undefined) boot.respell('loadparm', parameter.toUpperCase())
    },
    refusals: {
      'boot-loadparm': {
        code: 'invalid-value',
        at: '@loadparm',
        when: "not(matches(@loadparm, '^[A-Za-z0-9. ]{1,8}$'))",
        message: "'loadparm' cannot be '{$value}'; use 1 to 8 letters, digits, dots and spaces",
      },
    },
  }),
  rulesFor('domain/devices/*/rom', {
    refusals: {
      'rom-disabled': {
        code: 'conflicting-settings',
        at: ['@bar', '@file'],
        when: "@enabled = 'no'",
        message: "a ROM with enabled='no' cannot have {$setting}; remove one of them",
      },
    },
  }),
  rulesFor('domain/devices/*', {
    driver: 'qemu',
    refusals: {
      'virtio-flavour-off-pci': {
        code: 'fails-to-start',
        at: ['@model', 'model/@type'],
        when: "address/@type = ('ccw', 'virtio-mmio') and (contains(@model, 'transitional') or contains(model/@type, 'transitional'))",
        message:
          "only a PCI device can be '{$value}', and this one is on the {address/@type} bus; use plain virtio",
      },
      'acpi-index-not-pci': {
        code: 'unsupported-setting',
        at: 'acpi/@index',
        when: "acpi/@index > 0 and address/@type != 'pci'",
        message:
          "only a PCI device has an ACPI index, and this one's address is of type '{address/@type}'; remove <acpi>",
      },
      'acpi-index-range': {
        code: 'fails-to-start',
        since: '11.3.0',
        at: 'acpi/@index',
        when: 'acpi/@index > 16383',
        message: 'an ACPI index is at most 16383, not {$value}; use a lower one',
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'acpi-index-taken': {
        code: 'fails-to-start',
        since: '11.3.0',
        ifThere: 'devices/*/acpi',
        find: sharedAcpiIndexes,
      },
    },
  }),
]
