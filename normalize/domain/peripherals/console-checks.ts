import { valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { devicesOf, type GuestView, osTypeOf } from '../guest.ts'
import { isSerialConsole } from './consoles.ts'

function laterSerialConsoles(guest: GuestView): Offence[] {
  if (devicesOf(guest, 'console').length < 2) return []
  const message =
    "a <console> after the first cannot stand for a serial port; give it <target type='virtio'/>, or write it as <serial>"
  return devicesOf(guest, 'console')
    .slice(1)
    .filter((console) => isSerialConsole(console))
    .filter((console) => osTypeOf(guest) === 'hvm' || valueAt(console, 'target/@type'))
    .map((node) => ({ node, message }))
}

function* surplusOperatorConsoles(guest: GuestView): Iterable<Offence> {
  const [other, ...rest] = [
    ...devicesOf(guest, 'serial').filter((port) => valueAt(port, 'target/model/@name') === 'sclpconsole'),
    ...devicesOf(guest, 'console').filter((console) => valueAt(console, 'target/@type') === 'sclp'),
  ]
  for (const node of rest) {
    const message = `an s390 machine has one SCLP console, which is ${other && mention(other)}; use a virtio <console> here`
    yield { node, message, other }
  }
}

export const consoleChecks: readonly RuleSet[] = [
  rulesFor('domain', {
    refusals: {
      'console-second-serial': {
        code: 'conflicting-settings',
        asWritten: true,
        ifThere: 'devices/console',
        find: laterSerialConsoles,
      },
    },
  }),
  rulesFor('domain/devices/console', {
    refusals: {
      'console-serial-type': {
        code: 'invalid-value',
        asWritten: true,
        at: 'target/@type',
        when: "contains(target/@type, '-')",
        message: "'{$value}' is a type of serial port, not of console; use 'serial'",
        replacement: 'serial',
      },
    },
  }),
  rulesFor('domain/devices/console', {
    driver: 'qemu',
    refusals: {
      'console-type': {
        code: 'unsupported-setting',
        at: 'target/@type',
        when: "target/@type = ('xen', 'uml', 'lxc', 'openvz') or starts-with(target/@type, 'sclp') and not(starts-with($arch, 's390'))",
        message: "QEMU has no '{$value}' console for this machine; use 'serial' or 'virtio'",
        replacement: 'virtio',
      },
      'console-address': {
        code: 'fails-to-start',
        at: 'address/@type',
        when: (console, target) =>
          valueAt(console, 'target/@type') === 'virtio' &&
          !console.child('address')?.is('type', 'virtio-serial', target.isAtLeast('9.0.0') ? '' : 'ccw'),
        message:
          "a virtio console sits on a virtio-serial controller, so its address cannot be of type '{$value}'; remove <address>",
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'console-second-sclp': {
        code: 'fails-to-start',
        provided: "$board = 's390-ccw'",
        find: surplusOperatorConsoles,
      },
    },
  }),
]
