import { ModelNode } from '../../model.ts'
import { dropAt, nodesAt, valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { type DeviceView, devicesOf, type GuestView, osTypeOf } from '../guest.ts'

export function isSerialConsole(console: DeviceView<'console'>): boolean {
  return (valueAt(console, 'target/@type') ?? 'serial') === 'serial'
}

const numberConsoles: Step<'domain/devices'> = (devices) => {
  for (const [port, console] of devices.all('console').entries()) {
    const isSerialPort = port === 0 && isSerialConsole(console) && osTypeOf(devices) === 'hvm'
    if (!isSerialPort) console.ensure('target').respell('port', port)
  }
}

/** In a fully virtualized guest, the first console and the first serial port are one device. */
const pairConsoleWithSerial: Step<'domain/devices'> = (devices) => {
  if (osTypeOf(devices) !== 'hvm') return
  const [first, serial] = [devices.child('console'), devices.child('serial')]
  if (first && isSerialConsole(first)) {
    if (serial) return
    const port = devices.adopt(first.clone<'domain/devices/serial'>('serial'))
    port.ensure('target').set('port', 0).dropSettingQuietly('type')
  } else if (serial && !serial.child('target')?.is('type', 'pci-serial', 'usb-serial', 'isa-debug'))
    devices.adopt(new ModelNode('console'), 0)
}

/** Older releases do not count the console that they add. */
const completeConsoles: Step<'domain/devices'> = (devices, context) => {
  const countsAdded = context.target.isAtLeast('10.10.0')
  if (!countsAdded) numberConsoles(devices, context)
  pairConsoleWithSerial(devices, context)
  if (countsAdded) numberConsoles(devices, context)
}

/** Marks as kept all of a console that its serial port repeats. */
function absorbRepeated(console: ModelNode, serial: ModelNode): void {
  const reason = 'this console is the serial port, whose settings count'
  console.source?.absorb()
  for (const { name, value, source } of console.settings) {
    if (serial.get(name) === value || !source) console.dropSettingQuietly(name)
    else console.dropSetting(name, reason)
  }
  for (const { name, nodes: group } of console.childGroups) {
    for (const [index, child] of group.entries()) {
      const twin = serial.all(name)[index]
      if (twin) absorbRepeated(child, twin)
      else child.drop(reason)
    }
  }
}

const printSerialConsoles: Step<'domain/devices'> = (devices) => {
  if (!devices.child('console')) return
  const serials = osTypeOf(devices) === 'hvm' ? devices.all('serial') : []
  const consoles = devices.all('console').map((console, index) => {
    const serial = serials[index]
    if (!serial || !isSerialConsole(console)) return console
    const twin = serial.clone<'domain/devices/console'>('console')
    const target = twin.ensure('target')
    target.child('model')?.drop()
    target.dropSetting('type')
    target.set('type', 'serial')
    absorbRepeated(console, twin)
    console.drop()
    return twin
  })
  for (const console of consoles) console.ensure('target').fill('type', 'serial')
  devices.replaceAll('console', consoles)
}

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
    ...nodesAt(guest, 'devices/console').filter((console) => valueAt(console, 'target/@type') === 'sclp'),
  ]
  for (const node of rest) {
    const message = `an s390 machine has one SCLP console, which is ${other && mention(other)}; use a virtio <console> here`
    yield { node, message, other }
  }
}

export const consoleRules: readonly RuleSet[] = [
  rulesFor('domain/devices', { complete: completeConsoles, print: printSerialConsoles }),
  rulesFor('domain', {
    refusals: {
      'console-second-serial': { code: 'conflicting-settings', asWritten: true, find: laterSerialConsoles },
    },
  }),
  rulesFor('domain/devices/console', {
    read: (console) => dropAt(console, ['target/model'], 'a console has none'),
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
        when: "target/@type = 'virtio' and address/@type != 'virtio-serial'",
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
        find: (guest, { board }) => (board.name === 's390-ccw' ? surplusOperatorConsoles(guest) : []),
      },
    },
  }),
]
