import type { Context } from '../../../context.ts'
import { mention } from '../../../rules/message.ts'
import { blame, Refusal } from '../../../rules/refusal.ts'
import { formatHex } from '../../../values/numbers.ts'
import type { Device } from '../../guest.ts'
import { pciAddressOf } from './devices.ts'

const idTaken = new Refusal('zpci-id-taken', { code: 'duplicate-address', driver: 'qemu' })

const IDS = [
  { name: 'uid', first: 1, digits: 4 },
  { name: 'fid', first: 0, digits: 8 },
] as const

/** On s390, each PCI device also has a user-defined id and a function id. */
export function assignZpciIds(devices: readonly Device[], context: Context): void {
  const placed = devices.filter((device) => pciAddressOf(device) && !device.ifNamed('serial'))
  // The order: devices without a written PCI address, then those with one, then the bridges added for those.
  const turnOf = (device: Device): number =>
    !device.source && device.is('type', 'pci')
      ? 2
      : Number(Boolean(device.child('address')?.setting('slot')?.source))
  const inOrder = placed.toSorted((one, other) => turnOf(one) - turnOf(other))
  const all = inOrder.map((device) => ({ device, zpci: device.ensure('address').ensure('zpci') }))
  for (const { name, first, digits } of IDS) {
    const holders = new Map<number | undefined, Device>()
    for (const { device, zpci } of all.filter((one) => one.zpci.has(name))) {
      const other = holders.get(zpci.number(name))
      if (other) {
        const message = `zPCI ${name} ${zpci.get(name)} is taken by ${mention(other)}; use another, or leave it out`
        context.refuse(idTaken, { ...blame(zpci, name), message, other })
      } else holders.set(zpci.number(name), device)
    }
    let next: number = first
    for (const { zpci } of all.filter((one) => !one.zpci.has(name))) {
      while (holders.has(next)) next++
      zpci.set(name, formatHex(next++, digits))
    }
  }
}
