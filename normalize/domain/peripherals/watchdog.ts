import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { devicesOf, type GuestView } from '../guest.ts'

function* differingActions(guest: GuestView): Iterable<Offence> {
  const [first, ...others] = devicesOf(guest, 'watchdog')
  const other = others.find((watchdog) => watchdog.get('action') !== first?.get('action'))
  if (!first || !other) return
  const message = `all watchdogs need the same action, and ${mention(first)} has '${first.get('action')}'; use that here too`
  yield { ...blame(other, 'action'), message, other: first, replacement: first.get('action') }
}

export const watchdogRules: readonly RuleSet[] = [
  rulesFor('domain/devices/watchdog', {
    driver: 'qemu',
    refusals: {
      'watchdog-itco-board': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = 'itco' and $board != 'q35'",
        message: "only a q35 machine has an 'itco' watchdog; use 'i6300esb'",
        replacement: 'i6300esb',
      },
      'watchdog-ib700-board': {
        code: 'unsupported-setting',
        since: '9.3.0',
        at: '@model',
        when: "@model = 'ib700' and $board != 'i440fx'",
        message: "only an i440fx machine can have an 'ib700' watchdog; use 'i6300esb'",
        replacement: 'i6300esb',
      },
      'watchdog-diag288-board': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = 'diag288' and $board != 's390-ccw'",
        message: "only an s390 machine has a 'diag288' watchdog; use 'i6300esb'",
        replacement: 'i6300esb',
      },
      'watchdog-on-s390': {
        code: 'fails-to-start',
        at: '@model',
        when: "@model != 'diag288' and $board = 's390-ccw'",
        message: "an s390 machine has no '{$value}' watchdog; use 'diag288'",
        replacement: 'diag288',
      },
      'watchdog-without-isa': {
        code: 'fails-to-start',
        at: '@model',
        when: "@model = 'ib700' and $board = ('arm-virt', 'riscv-virt', 'pseries')",
        message: "an 'ib700' watchdog needs an ISA bus, which this machine lacks; use 'i6300esb'",
        replacement: 'i6300esb',
      },
      'watchdog-address': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "@model != 'i6300esb' or address/@type != 'pci'",
        message: "a '{@model}' watchdog cannot have an address of type '{$value}'; remove <address>",
      },
      'watchdog-model-twice': {
        code: 'duplicate-setting',
        since: '9.1.0',
        distinct: '@model',
        when: "@model != 'i6300esb'",
        message: "a machine has one '{$value}' watchdog, which is {$other}; remove this one",
      },
    },
  }),
  rulesFor('domain/devices/watchdog', {
    refusals: {
      'watchdog-second': {
        code: 'duplicate-setting',
        removed: '9.1.0',
        distinct: '.',
        message: 'this libvirt takes one watchdog, which is {$other}; remove this one',
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'watchdog-actions-differ': {
        code: 'conflicting-settings',
        since: '9.1.0',
        ifThere: 'devices/watchdog',
        find: differingActions,
      },
    },
  }),
]
