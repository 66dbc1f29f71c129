import { quoted } from '../../describe.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { GuestView } from '../guest.ts'
import { onOptions, type RawOption } from './command-line.ts'
import { qemuDevices } from './device-names.ts'
import { deviceIds } from './libvirt-ids.ts'

/**
 * QEMU creates the devices that are given as name=value first, and then those in JSON. libvirt has moved to JSON, so
 * a raw device in the older form now comes before all of libvirt's, although it stands after them.
 */
export function precedesLibvirt(device: RawOption, target: Target): boolean {
  return !device.isJson && target.isAtLeast('9.0.0')
}

/** The name of the root bus, on the boards whose slots we know. */
export function rootBusOf({ board }: Target): string | undefined {
  if (board.name === 'i440fx') return 'pci.0'
  return ['q35', 'arm-virt', 'riscv-virt'].includes(board.name) ? 'pcie.0' : undefined
}

/** The options that turn on the board's own USB controller, which libvirt turns off. */
export function enablesUsb(option: RawOption): boolean {
  return (
    /^usb(device)?$/.test(option.name) || (/^(machine|M)$/.test(option.name) && option.get('usb') === 'on')
  )
}

function* missingBuses(options: readonly RawOption[], guest: GuestView, target: Target): Iterable<Offence> {
  const [root, ids] = [rootBusOf(target), deviceIds(guest)]
  const rawIds = new Set(options.map((option) => option.get('id')))
  // QEMU makes up the name of the bus behind a bridge that has no id.
  const hasUnnamed = options.some(
    (one) => /bridge|-port|pxb|ioh|stream/.test(one.driver ?? '') && !one.get('id'),
  )
  for (const device of root && !hasUnnamed ? options : []) {
    const bus = device.driver && device.get('bus')
    // The id of the bridge or controller that would provide the bus.
    const [id] = /^pcie?\.\d+$|^(usb\d*|scsi\d+|virtio-serial\d+)(?=\.0$)/.exec(bus || '') ?? []
    if (!bus || !id || bus === root || ids.has(id) || rawIds.has(id)) continue
    const missing = `this guest has no bus ${quoted(bus)}`
    if (id !== bus) yield device.offence(`${missing}; add a controller with the id ${quoted(id)}`)
    else
      yield device.offence(`${missing}; use its root bus, '${root}'`, {
        replacement: device.value.replace(bus, root ?? ''),
      })
  }
}

function* devicesBeforeTheirBus(
  options: readonly RawOption[],
  guest: GuestView,
  target: Target,
): Iterable<Offence> {
  const ids = deviceIds(guest)
  const hasOwnUsb = options.some((one) => enablesUsb(one) || /[euox]hci/.test(one.driver ?? ''))
  for (const device of rootBusOf(target) ? options : []) {
    if (!device.driver || !precedesLibvirt(device, target)) continue
    const isUsb = qemuDevices().get(device.driver) === 'usb'
    const bus = device.get('bus') ?? (isUsb && !hasOwnUsb ? 'usb.0' : '')
    const other = ids.get(bus) ?? ids.get(bus.replace(/\.0$/, ''))
    if (!other) continue
    const message = `QEMU creates this device before ${mention(other)}, whose bus it needs; write the value as JSON, which QEMU creates last`
    yield device.offence(message, { other })
  }
}

export const rawBusRules: readonly RuleSet[] = [
  rulesFor('domain/qemu:commandline', {
    driver: 'qemu',
    refusals: {
      'raw-missing-bus': onOptions(missingBuses),
      'raw-before-its-bus': onOptions(devicesBeforeTheirBus),
    },
  }),
]
