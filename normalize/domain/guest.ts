import type { ModelNode, NodeView } from '../model.ts'
import { valueAt } from '../paths.ts'
import type { ChildName, ValueAlong } from '../places.ts'

export type DeviceName = ChildName<'domain/devices'>

/** A guest, or one of its devices, as a step gets it. */
export type Guest = ModelNode<'domain'>
export type Device<Name extends DeviceName = DeviceName> = ModelNode<`domain/devices/${Name}`>

/** The same, as a check gets it. */
export type GuestView = NodeView<'domain'>
export type DeviceView<Name extends DeviceName = DeviceName> = NodeView<`domain/devices/${Name}`>

/** The guest that a node is part of. */
export function guestOf<Access>(node: ModelNode<string, Access>): ModelNode<'domain', Access> {
  const isGuest = node.name === 'domain' || node.name === 'inactiveDomain'
  return isGuest || !node.parent ? (node as ModelNode<'domain', Access>) : guestOf(node.parent)
}

/** 'hvm', 'xen', 'exe' and so on. */
export function osTypeOf(node: NodeView): ValueAlong<'domain', 'os/type'> | undefined {
  return valueAt(guestOf(node), 'os/type')
}

/** The guest's devices of one kind. */
export function devicesOf<Name extends DeviceName, Access>(
  node: ModelNode<string, Access>,
  name: Name,
): readonly ModelNode<`domain/devices/${Name}`, Access>[] {
  const devices: ModelNode<string, Access> | undefined = guestOf(node).child('devices')
  return (devices?.all<string, Access, string>(name) ?? []) as never[]
}

export function devicesWhere<Name extends DeviceName, Access>(
  node: ModelNode<string, Access>,
  name: Name,
  test: (device: ModelNode<`domain/devices/${Name}`, Access>) => boolean,
): readonly ModelNode<`domain/devices/${Name}`, Access>[] {
  const devices = devicesOf(node, name)
  return devices.length === 0 ? devices : devices.filter(test)
}
