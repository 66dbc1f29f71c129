import { quoted } from '../../normalize/describe.ts'
import { type DeviceView, devicesOf, type GuestView } from '../../normalize/domain/guest.ts'
import type { NodeView } from '../../normalize/model.ts'
import { isAt, nodeAt, valueAt } from '../../normalize/paths.ts'
import { keyOf, type Need } from './need.ts'

type Holder = DeviceView<'hostdev' | 'interface' | 'disk'>
type Address = NodeView<`domain/devices/${'hostdev' | 'interface' | 'disk'}/source/address`>

function hex(number: string | number | undefined, digits: number): string {
  return Number(number ?? 0)
    .toString(16)
    .padStart(digits, '0')
}

function pciDeviceAt(address: Address | undefined): string | undefined {
  if (!address?.has('slot')) return undefined
  const [domain, bus, slot] = [address.get('domain'), address.get('bus'), address.get('slot')]
  return `PCI device ${hex(domain, 4)}:${hex(bus, 2)}:${hex(slot, 2)}.${hex(address.get('function'), 1)}`
}

/** The ids must fit exactly one device, unless an address tells several apart. */
function usbDeviceOf(hostdev: DeviceView<'hostdev'>): string | undefined {
  const address = nodeAt(hostdev, 'source/address')
  const [bus, port] = [address?.number('bus'), address?.get('port')]
  if (port !== undefined) return `the USB device at port ${port} of bus ${bus}`
  if (address) return `USB device ${address.number('device')} of bus ${bus}`
  const [vendor, product] = [valueAt(hostdev, 'source/vendor/@id'), valueAt(hostdev, 'source/product/@id')]
  return vendor && `USB device ${hex(vendor, 4)}:${hex(product, 4)}`
}

function scsiDeviceOf(hostdev: DeviceView<'hostdev'>): string | undefined {
  const [adapter, address] = [valueAt(hostdev, 'source/adapter/@name'), nodeAt(hostdev, 'source/address')]
  if (!adapter || !address || isAt(hostdev, 'shareable')) return undefined
  return `SCSI device ${address.get('bus')}:${address.get('target')}:${address.get('unit')} of ${quoted(adapter)}`
}

function assignedBy(hostdev: DeviceView<'hostdev'>): string | undefined {
  const address = nodeAt(hostdev, 'source/address')
  if (hostdev.is('type', 'pci')) return pciDeviceAt(address)
  if (hostdev.is('type', 'usb')) return usbDeviceOf(hostdev)
  if (hostdev.is('type', 'scsi')) return scsiDeviceOf(hostdev)
  return address?.has('uuid') ? `the mediated device ${address.get('uuid')}` : undefined
}

function takenBy(card: DeviceView<'interface'>): string | undefined {
  if (card.is('type', 'hostdev')) return pciDeviceAt(nodeAt(card, 'source/address'))
  const isWhole = card.is('type', 'direct') && valueAt(card, 'source/@mode') === 'passthrough'
  return isWhole ? `the host's interface ${quoted(valueAt(card, 'source/@dev') ?? '')}` : undefined
}

export function hostDevicesOf(guest: GuestView): Need[] {
  const needs: Need[] = []
  const take = (what: string | undefined, scope: Holder): void => {
    if (what)
      needs.push({ code: 'duplicate-host-device', key: keyOf(what), what, node: scope.source?.xml, scope })
  }
  for (const hostdev of devicesOf(guest, 'hostdev')) take(assignedBy(hostdev), hostdev)
  for (const card of devicesOf(guest, 'interface')) take(takenBy(card), card)
  for (const disk of devicesOf(guest, 'disk'))
    if (disk.is('type', 'nvme')) take(pciDeviceAt(nodeAt(disk, 'source/address')), disk)
  return needs
}
