import type { Device } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { valueAt } from '../../normalize/paths.ts'
import type { Expanded } from '../../normalize/places.ts'
import { formatHex } from '../../normalize/values/numbers.ts'
import type { Piece } from '../draft.ts'

export type Address = ModelNode<Expanded<'domain/devices/*/address'>>

/** The SCSI controller's own unit. */
const RESERVED_UNIT = 7

/** True for an address that a template spells out, unlike `<address type='pci'/>` or a USB bus with no port. */
export function isGiven(address: Address | undefined): boolean {
  if (address?.is('type', 'usb', 'virtio-serial')) return address.setting('port')?.source !== undefined
  return address?.settings.some(({ name, source }) => source && name !== 'type') ?? false
}

/** Names the bus that a controller provides, as `busOf` does. */
export function busServedBy(controller: Device<'controller'>): string {
  return `${controller.get('type')} ${controller.number('index') ?? 0}`
}

/** Names the controller's bus that an address is on; undefined for a kind of address that has no controller. */
export function busOf(device: Device, { settings }: Piece): string | undefined {
  const { type = '', bus, controller } = settings
  if (type === 'pci' || type === 'usb') return `${type} ${Number(bus ?? 0)}`
  if (type === 'drive') return `${valueAt(device, 'target/@bus') ?? 'scsi'} ${Number(controller ?? 0)}`
  return type === 'virtio-serial' || type === 'ccid' ? `${type} ${Number(controller ?? 0)}` : undefined
}

/** Equal for two addresses that libvirt would not give to different devices. On PCI, that is a whole slot. */
export function placeTakenBy(device: Device, address: Piece): string {
  const { type, bus, slot, target, unit, port, devno, reg, iobase } = address.settings
  return [busOf(device, address) ?? type, bus, slot, target, unit, port, devno, reg, iobase].join(' ')
}

export function pciAddress(bus: number, slot: number): Piece {
  const place = { bus: formatHex(bus, 2), slot: formatHex(slot, 2), function: '0x0' }
  return { name: 'address', settings: { type: 'pci', domain: '0x0000', ...place } }
}

/** The first free place on the same controller as a drive address. */
export function withFreeUnit(address: Piece, isTaken: (other: Piece) => boolean): Piece {
  for (let unit = 0; ; unit++) {
    const other = { ...address, settings: { ...address.settings, unit: String(unit) } }
    if (unit !== RESERVED_UNIT && !isTaken(other)) return other
  }
}
