import { devicesOf, guestOf } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { nodesAt } from '../../normalize/paths.ts'
import { ifAt } from '../typed.ts'
import { driftOnlyIf, extraChild, type Ruling } from './ruling.ts'

/** The bus that a PCI controller provides; 0 for the root bus, and for anything that is not a PCI controller. */
export function busNumberOf(node: ModelNode | undefined): number {
  const controller = ifAt(node, 'domain/devices/controller')
  return controller?.is('type', 'pci') ? (controller.number('index') ?? 0) : 0
}

/** A PCI controller other than the board's root bus. */
export function isBridge(node: ModelNode | undefined): boolean {
  return busNumberOf(node) > 0
}

/** The last bridge that a template spells out. Infinity where it leaves them all to libvirt. */
export function lastListedBus(desired: ModelNode): number {
  const listed = devicesOf(desired, 'controller').filter((one) => one.source)
  return listed.reduce((last, one) => Math.max(last, busNumberOf(one)), 0) || Number.POSITIVE_INFINITY
}

/** libvirt fills every gap in the bus numbers, so all bridges up to this one are needed. */
function lastNeededBus(desired: ModelNode, actual: ModelNode): number {
  const inUse = nodesAt(guestOf(actual), 'devices/*/address')
    .filter((address) => address.is('type', 'pci'))
    .map((address) => address.number('bus') ?? 0)
  return inUse.reduce((last, bus) => Math.max(last, bus), lastListedBus(desired))
}

const lastNeededBuses = new WeakMap<ModelNode, number>()

/**
 * libvirt adds ports and bridges with devices, and keeps them when the devices go, so they depend on the guest's
 * history. They are drift only if the template lists its own, and the guest has unused ones past the last of those.
 */
export const impliedBridges: Ruling = (difference) => {
  const { desired, actual } = difference
  const child = extraChild(difference)
  if (!isBridge(child)) {
    const isImplied = [desired, desired.parent].some((node) => !node?.source && isBridge(node))
    return isImplied ? driftOnlyIf(![actual, actual.parent].some(isBridge)) : 'undecided'
  }
  const last = lastNeededBuses.get(actual) ?? lastNeededBus(desired, actual)
  lastNeededBuses.set(actual, last)
  return driftOnlyIf(busNumberOf(child) > last)
}
