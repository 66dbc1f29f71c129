import { NO_ITEMS } from '../../xml/no-items.ts'
import { type ModelNode, type NodeView, TEXT } from '../model.ts'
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
  let guest = node
  while (guest.parent !== undefined && guest.name !== 'domain' && guest.name !== 'inactiveDomain')
    guest = guest.parent
  return guest as ModelNode<'domain', Access>
}

/** 'hvm', 'xen', 'exe' and so on. */
export function osTypeOf(node: NodeView): ValueAlong<'domain', 'os/type'> | undefined {
  return guestOf(node).child('os')?.child('type')?.get(TEXT)
}

/** The guest's devices of one kind. */
export function devicesOf<Name extends DeviceName, Access>(
  node: ModelNode<string, Access>,
  name: Name,
): readonly ModelNode<`domain/devices/${Name}`, Access>[] {
  const devices: ModelNode<string, Access> | undefined = guestOf(node).child('devices')
  return (devices?.all<string, Access, string>(name) ?? NO_ITEMS) as never[]
}

export function devicesWhere<Name extends DeviceName, Access>(
  node: ModelNode<string, Access>,
  name: Name,
  test: (device: ModelNode<`domain/devices/${Name}`, Access>) => boolean,
): readonly ModelNode<`domain/devices/${Name}`, Access>[] {
  const devices = devicesOf(node, name)
  return devices.length === 0 ? devices : devices.filter(test)
}
