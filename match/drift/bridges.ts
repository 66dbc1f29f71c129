import { devicesOf } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { driftOnlyIf, extraChild, noDriftIf, type Ruling } from './ruling.ts'

/** A PCI controller other than the board's root bus. */
export function isBridge(device: ModelNode): boolean {
  return device.name === 'controller' && device.is('type', 'pci') && device.number('index') !== 0
}

/** The highest bus number that a device is plugged into. */
function lastBusInUse(devices: ModelNode): number {
  return devices.children.reduce((last, device) => {
    const address = device.child('address')
    return address?.is('type', 'pci') ? Math.max(last, address.number('bus') ?? 0) : last
  }, 0)
}

/** libvirt fills every gap in the bus numbers, so all bridges up to this one are needed. */
function lastNeededBus(desired: ModelNode, actual: ModelNode): number {
  const listed = devicesOf(desired, 'controller').filter((one) => one.source && isBridge(one))
  if (listed.length === 0) return Number.POSITIVE_INFINITY
  return listed.reduce((last, one) => Math.max(last, one.number('index') ?? 0), lastBusInUse(actual))
}

const lastNeededBuses = new WeakMap<ModelNode, number>()

/**
 * libvirt adds ports and bridges as devices come, and keeps them when devices go, so theirs is a matter of the
 * guest's history. Only a template that lists its own can have too many: unused ones, past the last that it lists.
 */
export const impliedBridges: Ruling = (difference) => {
  const { desired, actual } = difference
  const child = extraChild(difference)
  if (!child || !isBridge(child)) {
    return noDriftIf([desired, desired.parent].some((node) => node && !node.source && isBridge(node)))
  }
  const last = lastNeededBuses.get(actual) ?? lastNeededBus(desired, actual)
  lastNeededBuses.set(actual, last)
  return driftOnlyIf((child.number('index') ?? 0) > last)
}
