import type { Context } from '../context.ts'
import { printAddress } from '../domain/buses/addresses.ts'
import { ModelNode, TEXT } from '../model.ts'
import { nodesAt, pathFrom } from '../paths.ts'

/** The kinds of device that other devices refer to. */
const COMPANIONS = ['graphics', 'audio', 'controller']

/** These depend on the guest's other devices, so they are not known until the device is attached. */
const LEFT_OPEN = ['@index', 'target/@port'].map(pathFrom)

function standInFor(device: ModelNode, guest: ModelNode<'domain'> | undefined): ModelNode<'domain'> {
  if (!guest) {
    const standIn = new ModelNode<'domain'>('domain', { type: 'qemu' })
    standIn.add('os').add('type', { [TEXT]: 'hvm' })
    if (device.name !== 'controller') standIn.add('devices').add('controller', { type: 'usb', index: 0 })
    return standIn
  }
  const copy = guest.copyWithoutSources()
  for (const other of nodesAt(copy, 'devices/*'))
    if (!COMPANIONS.includes(other.name) || other.name === device.name) other.drop()
  return copy
}

/** A lone device goes through the rules for a guest's devices, inside its own guest or a plain x86 one. */
export function withinStandIn(
  device: ModelNode,
  context: Context,
  applyRules: (guest: ModelNode<'domain'>) => void,
): void {
  const guest = standInFor(device, context.settings.guest)
  guest.ensure('devices').adopt(device)
  const unplaced = nodesAt(guest, 'devices/hostdev').filter((hostdev) => !hostdev.child('address'))
  applyRules(guest)
  for (const address of nodesAt(guest, 'devices/*/address')) printAddress(address)
  device.drop()
  for (const path of LEFT_OPEN) {
    const holder = path.node(device)
    if (!holder?.setting(path.setting)?.source) holder?.dropSettingQuietly(path.setting)
  }
  for (const hostdev of unplaced) hostdev.child('address')?.drop()
}
