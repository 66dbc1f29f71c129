import { devicesOf, type GuestView } from '../../normalize/domain/guest.ts'
import type { NodeView } from '../../normalize/model.ts'
import { valueAt } from '../../normalize/paths.ts'
import { asWritten } from '../rule.ts'
import { hostDevicesOf } from './host-devices.ts'
import { imagesOf } from './images.ts'
import { keyOf, type Need } from './need.ts'
import { portsOf } from './ports.ts'

/** The two cards of a team have one address on purpose, so the transient one is left out. */
export function ownMacsOf(guest: GuestView): NodeView<'domain/devices/interface/mac'>[] {
  const macs: NodeView<'domain/devices/interface/mac'>[] = []
  for (const card of devicesOf(guest, 'interface')) {
    const mac = card.child('mac')
    if (mac && valueAt(card, 'teaming/@type') !== 'transient') macs.push(mac)
  }
  return macs
}

export function needsOfGuest(guest: GuestView): Need[] {
  const macs = ownMacsOf(guest).map((mac): Need => {
    const [address = '', node] = [mac.get('address'), asWritten(mac, 'address')]
    return {
      code: 'duplicate-mac',
      key: keyOf(address),
      what: `the MAC address ${address}`,
      node,
      scope: mac,
    }
  })
  return [...macs, ...imagesOf(guest), ...hostDevicesOf(guest), ...portsOf(guest)]
}
