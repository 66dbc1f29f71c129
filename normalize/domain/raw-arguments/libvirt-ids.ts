import { nodesAt, valueAt } from '../../paths.ts'
import { type DeviceView, devicesOf, type GuestView } from '../guest.ts'

/** The devices that libvirt numbers by their order, with the stem of their ids. */
const STEMS = [
  ['interface', 'net'],
  ['video', 'video'],
  ['sound', 'sound'],
  ['hostdev', 'hostdev'],
  ['memballoon', 'balloon'],
  ['rng', 'rng'],
  ['shmem', 'shmem'],
  ['redirdev', 'redir'],
  ['serial', 'serial'],
  ['channel', 'channel'],
  ['filesystem', 'fs'],
] as const

const NUMBERED = new RegExp(`^(ua-.*|(${STEMS.map(([, stem]) => stem).join('|')})\\d+)$`)

/** Whether `deviceIds` would hold this id if a device had it. It does not work out those of disks, say. */
export function isPredictable(id: string): boolean {
  return NUMBERED.test(id)
}

function controllerId(controller: DeviceView<'controller'>): string | undefined {
  const index = controller.number('index') ?? 0
  if (controller.is('type', 'pci')) return index > 0 ? `pci.${index}` : undefined
  if (controller.is('type', 'usb')) return controller.is('model', 'none') ? undefined : `usb${index || ''}`
  return controller.is('type', 'scsi', 'virtio-serial') ? `${controller.get('type')}${index}` : undefined
}

function isAbsent(device: DeviceView): boolean {
  const video = device.ifNamed('video')
  return device.ifNamed('memballoon')?.is('model', 'none') || valueAt(video, 'model/@type') === 'none'
}

function isAssigned(device: DeviceView): boolean {
  return device.ifNamed('interface')?.is('type', 'hostdev') ?? false
}

/** Among some kinds a device with an alias of its own uses up no number. An assigned card counts as a host device. */
function upsetsNumbers(device: DeviceView): boolean {
  return device.child('alias') !== undefined || isAssigned(device)
}

/** The ids that libvirt gives to QEMU's devices when it starts a guest. */
export function deviceIds(guest: GuestView): Map<string, DeviceView> {
  const ids = new Map<string, DeviceView>()
  const add = (device: DeviceView, id: string | undefined): void => {
    const own = valueAt(device, 'alias/@name') ?? id
    if (own && !isAbsent(device) && !ids.has(own)) ids.set(own, device)
  }
  const hasAssignedCard = devicesOf(guest, 'interface').some(isAssigned)
  for (const [name, stem] of STEMS) {
    const devices = devicesOf(guest, name)
    const uncertain = name === 'hostdev' && hasAssignedCard ? 0 : devices.findIndex(upsetsNumbers)
    for (const [index, device] of devices.entries())
      add(device, uncertain < 0 || index < uncertain ? `${stem}${index}` : undefined)
  }
  for (const controller of devicesOf(guest, 'controller')) add(controller, controllerId(controller))
  for (const device of nodesAt(guest, 'devices/*')) add(device, undefined)
  return ids
}

/** Whether `deviceIds` has every numbered id. */
export function isNumberedInOrder(guest: GuestView): boolean {
  return !nodesAt(guest, 'devices/*').some(upsetsNumbers)
}
