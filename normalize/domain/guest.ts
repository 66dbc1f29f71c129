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

/** A guest that names no architecture gets its host's, which we take to be x86_64. */
export function archOf(node: ModelNode): string {
  return valueAt(guestOf(node), 'os/type/@arch') ?? 'x86_64'
}

export function isX86(node: ModelNode): boolean {
  const arch = archOf(node)
  return arch === 'x86_64' || arch === 'i686'
}

export type Board =
  'i440fx' | 'q35' | 'arm-virt' | 'riscv-virt' | 'loongarch-virt' | 'pseries' | 's390-ccw' | 'other'

const boards: readonly { board: Board; arch: RegExp; machine: RegExp }[] = [
  { board: 'q35', arch: /^(x86_64|i686)$/, machine: /^(q35$|pc-q35-)/ },
  { board: 'i440fx', arch: /^(x86_64|i686)$/, machine: /^($|pc$|pc-[01]\.|pc-i440fx-|rhel)/ },
  { board: 'arm-virt', arch: /^(aarch64|armv[67]l)$/, machine: /^($|virt$|virt-)/ },
  { board: 'riscv-virt', arch: /^riscv/, machine: /^virt($|-)/ },
  { board: 'loongarch-virt', arch: /^loongarch64$/, machine: /^($|virt$|virt-)/ },
  { board: 'pseries', arch: /^ppc64/, machine: /^($|pseries$|pseries-)/ },
  { board: 's390-ccw', arch: /^s390/, machine: /^($|s390-ccw)/ },
]

/** The family of QEMU machine types that a guest is of, whatever the version. */
export function boardOf(node: ModelNode): Board {
  const arch = archOf(node)
  const machine = valueAt(guestOf(node), 'os/type/@machine') ?? ''
  return boards.find((known) => known.arch.test(arch) && known.machine.test(machine))?.board ?? 'other'
}

/** A test for guests of these families. */
export function isOn(...wanted: Board[]): (node: ModelNode) => boolean {
  return (node) => wanted.includes(boardOf(node))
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
