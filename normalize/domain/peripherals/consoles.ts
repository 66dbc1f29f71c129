import { ModelNode } from '../../model.ts'
import { dropAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { type DeviceView, osTypeOf } from '../guest.ts'

export function isSerialConsole(console: DeviceView<'console'>): boolean {
  return (valueAt(console, 'target/@type') ?? 'serial') === 'serial'
}

const numberConsoles: Step<'domain/devices'> = (devices) => {
  for (const [port, console] of devices.all('console').entries()) {
    if (port === 0 && isSerialConsole(console) && osTypeOf(devices) === 'hvm') continue
    const target = console.ensure('target')
    // The number is libvirt's choice whatever the guest wrote, so a comparison must not insist on it.
    target.dropSettingQuietly('port')
    target.set('port', port)
  }
}

const ONLY_REPEATS = 'this console is the same device as the serial port, whose settings are used'

function absorbSetting(console: ModelNode, serial: ModelNode, name: string): void {
  if (serial.get(name) === console.get(name)) console.dropSettingQuietly(name)
  else console.dropSetting(name, ONLY_REPEATS)
}

function absorbChildren(console: ModelNode, serial: ModelNode, name: string): void {
  for (const [index, child] of console.all(name).entries()) {
    const twin = serial.all(name)[index]
    if (twin) absorb(child, twin)
    else child.drop(ONLY_REPEATS)
  }
}

/** Drops a console, or a part of one. Settings that its serial port has too are not reported as lost. */
function absorb(console: ModelNode, serial: ModelNode): void {
  console.source?.absorb()
  for (const { name } of console.settings) absorbSetting(console, serial, name)
  for (const { name } of console.childGroups) absorbChildren(console, serial, name)
  console.drop()
}

/** In a fully virtualized guest, the first console and the first serial port are one device. */
const pairConsoleWithSerial: Step<'domain/devices'> = (devices) => {
  if (osTypeOf(devices) !== 'hvm') return
  const first = devices.child('console')
  let serial = devices.child('serial')
  if (first && isSerialConsole(first)) {
    if (!serial) {
      serial = devices.adopt(first.clone<'domain/devices/serial'>('serial'))
      serial.ensure('target').set('port', 0).dropSettingQuietly('type')
    }
    // Only the serial port's connection to the host is used, or checked.
    absorbSetting(first, serial, 'type')
    for (const name of ['source', 'protocol', 'log']) absorbChildren(first, serial, name)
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
    absorb(console, twin)
    return twin
  })
  for (const console of consoles) console.ensure('target').fill('type', 'serial')
  devices.replaceAll('console', consoles)
}

export const consoleRules: readonly RuleSet[] = [
  rulesFor('domain/devices/console', {
    read: (console) => dropAt(console.fill('type', 'pty'), ['target/model'], 'a console has none'),
  }),
  rulesFor('domain/devices', { complete: completeConsoles, print: printSerialConsoles }),
]
