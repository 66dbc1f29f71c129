import { conflict, invalid, predicate } from '../../legacy/checks.ts'
import { drop, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { ModelNode } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { devicesOf, osTypeOf } from '../guest.ts'

function numberPorts(name: 'serial' | 'parallel'): Rule {
  return (domain) => {
    const targets = devicesOf(domain, name).map((device) => device.ensure('target'))
    let highest = targets.reduce((most, target) => Math.max(most, target.number('port') ?? -1), -1)
    for (const target of targets) if (!target.has('port')) target.set('port', ++highest)
  }
}

export const numberConsoles: Rule = (domain) => {
  for (const [port, console] of devicesOf(domain, 'console').entries()) {
    const isSerialPort = port === 0 && isSerialConsole(console) && osTypeOf(domain) === 'hvm'
    if (!isSerialPort) console.ensure('target').set('port', port, 'consoles are numbered in their order')
  }
}

export const readPorts: Rule = inOrder(
  numberPorts('serial'),
  numberPorts('parallel'),
  ...['serial', 'parallel'].map((name) =>
    each(`devices/${name}`, conflict('@type=spicevmc', "a port of type 'spicevmc' must be a virtio channel")),
  ),
  each('devices/parallel', drop('target/@type target/model', 'a parallel port has none')),
  each(
    'devices/console',
    conflict('@type=spicevmc and target/@type!=virtio', 'a SPICE console must be a virtio one'),
  ),
  each('devices/console', drop('target/model', 'a console has none')),
  each(
    'devices/serial',
    invalid(
      'target/@type=serial|virtio|xen|uml|lxc|openvz|sclp|sclplm',
      'this is a type of console, not of serial port',
    ),
  ),
  each(
    'devices/console',
    invalid(
      'target/@type=isa-*|usb-serial|pci-serial|spapr-vio-serial|system-serial|sclp-serial',
      'this is a type of serial port, not of console',
    ),
  ),
)

const isSerialConsole = predicate('target/@type=|serial')
const canBeConsole = predicate('target/@type!=pci-serial|usb-serial|isa-debug')

/** In a fully virtualized guest, the first console and the first serial port are one device. */
export const pairConsoleWithSerial: Rule = (domain, context) => {
  const devices = domain.ensure('devices')
  const [first, ...others] = devices.all('console')
  for (const other of others.filter(
    osTypeOf(domain) === 'hvm' ? isSerialConsole : predicate('target/@type=serial'),
  )) {
    context.legacyRefuse('conflicting-settings', 'only the first console can be a serial port', other)
  }
  if (osTypeOf(domain) !== 'hvm') return
  const serial = devices.child('serial')
  if (first && isSerialConsole(first)) {
    if (!serial)
      devices.adopt(first.clone('serial')).ensure('target').set('port', 0).dropSettingQuietly('type')
  } else if (serial && canBeConsole(serial)) devices.adopt(new ModelNode('console'), 0)
}

/** Marks as kept all of a console that its serial port repeats. */
function absorbRepeated(console: ModelNode, serial: ModelNode): void {
  console.source?.absorb()
  for (const { name, value } of console.settings) {
    if (serial.get(name) === value || !console.setting(name)?.source) console.dropSettingQuietly(name)
    else console.dropSetting(name, 'this console is the serial port, whose settings count')
  }
  for (const { name, nodes: group } of console.childGroups) {
    for (const [index, child] of group.entries()) {
      const twin = serial.all(name)[index]
      if (twin) absorbRepeated(child, twin)
      else child.drop('this console is the serial port, whose settings count')
    }
  }
}

export const printSerialConsoles: Rule = each('devices', (devices) => {
  const serials = osTypeOf(devices) === 'hvm' ? devices.all('serial') : []
  const consoles = devices.all('console').map((console, index) => {
    const serial = serials[index]
    if (!serial || !isSerialConsole(console)) return console
    const twin = serial.clone('console')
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
})

export const checkChannel: Rule = inOrder(
  conflict('@type=spicevmc and target/@type!=virtio', 'a SPICE channel must be a virtio one'),
  invalid(
    (channel) => valueAt(channel, 'target/@address')?.includes(':') === true,
    'a forwarded address must be IPv4',
  ),
)
