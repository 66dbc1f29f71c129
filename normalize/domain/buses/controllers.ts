import type { Context } from '../../context.ts'
import { ModelNode } from '../../model.ts'
import { numberAt } from '../../paths.ts'
import type { ValueOf } from '../../places.ts'
import { Refusal } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type Device, type DeviceView, devicesOf, devicesWhere, type Guest } from '../guest.ts'

export type ControllerModel = ValueOf<'domain/devices/controller', 'model'>
export type ControllerType = ValueOf<'domain/devices/controller', 'type'>

/** No guest can have this many controllers of one type. It limits how many are added for one very large index. */
const MOST_IMPLIED = 4096

const PORT_KINDS = ['channel', 'console'] as const

/** Before this release, a controller that libvirt added or numbered went after the others, unsorted. */
export const SORTS_ADDED = '10.1.0'

const tooManyControllers = new Refusal('controller-count', {
  code: 'invalid-address',
  source: "virxml's own limit; libvirt would run out of PCI slots or of memory",
})

export function controllersOf<Access extends 'writable' | 'read-only'>(
  node: ModelNode<string, Access>,
  type: ControllerType,
): ModelNode<'domain/devices/controller', Access>[] {
  const found: ModelNode<'domain/devices/controller', Access>[] = []
  for (const controller of devicesOf(node, 'controller'))
    if (controller.get('type') === type) found.push(controller)
  return found
}

/** An EHCI controller and its three companions share an index and a PCI slot. */
export function isUsb2Part(controller: DeviceView<'controller'>): boolean {
  return (
    controller.is('type', 'usb') &&
    controller.is('model', 'ich9-ehci1', 'ich9-uhci1', 'ich9-uhci2', 'ich9-uhci3')
  )
}

function newController(
  type: ControllerType,
  index: number,
  model: ControllerModel | undefined,
): Device<'controller'> {
  const controller = new ModelNode<'domain/devices/controller'>('controller')
    .set('type', type)
    .set('index', index)
  return model ? controller.set('model', model) : controller
}

/** Adds the given controllers that the guest lacks. Each goes before the first of its type with a higher index. */
export function addControllers(
  domain: Guest,
  target: Target,
  type: ControllerType,
  indexes: readonly number[],
  modelOf?: (index: number) => ControllerModel | undefined,
): void {
  if (indexes.length === 0) return
  const devices = domain.ensure('devices')
  const ofType = controllersOf(domain, type)
  if (indexes.length === 1 && ofType[0]?.number('index') === indexes[0]) return
  if (indexes.length === 1 && ofType.length === 0) {
    for (const index of indexes) devices.adopt(newController(type, index, modelOf?.(index)))
    return
  }
  const present = new Set(ofType.map((controller) => controller.number('index')))
  const lacking = indexes.filter((index) => !present.has(index) && present.add(index))
  if (lacking.length === 0) return
  if (lacking.length > 1) lacking.sort((one, other) => other - one)
  const list: Device<'controller'>[] = []
  const addBelow = (limit: number): void => {
    for (let index = lacking.at(-1); index !== undefined && index < limit; index = lacking.at(-1)) {
      lacking.pop()
      list.push(newController(type, index, modelOf?.(index)))
    }
  }
  const sorts = target.isAtLeast(SORTS_ADDED)
  for (const controller of devices.all('controller')) {
    if (sorts && controller.is('type', type)) addBelow(controller.number('index') ?? 0)
    list.push(controller)
    if (sorts && controller === ofType.at(-1)) addBelow(Number.POSITIVE_INFINITY)
  }
  addBelow(Number.POSITIVE_INFINITY)
  devices.replaceAll('controller', list)
}

function addUpToHighest(
  domain: Guest,
  type: ControllerType,
  users: readonly Device<'disk' | 'hostdev'>[],
  context: Context,
  model?: ControllerModel,
): void {
  const indexes: number[] = []
  for (const user of users) {
    const index = numberAt(user, 'address/@controller') ?? 0
    if (index < MOST_IMPLIED) while (indexes.length <= index) indexes.push(indexes.length)
    else
      context.refuse(tooManyControllers, {
        node: user,
        message: `this device would need more than ${MOST_IMPLIED} controllers; give it an earlier name or a lower 'controller'`,
      })
  }
  addControllers(domain, context.target, type, indexes, () => model)
}

/** The channels and consoles on a virtio-serial controller, in the order in which they get their ports. */
export function virtioPortsOf(domain: Guest): Device<'console' | 'channel'>[] {
  const ports: Device<'console' | 'channel'>[] = []
  for (const name of PORT_KINDS)
    for (const port of devicesOf(domain, name))
      if (port.child('target')?.get('type') === 'virtio') ports.push(port)
  return ports
}

const addHostdevControllers: Step<'domain'> = (domain, context) => {
  const hostdevs = devicesWhere(domain, 'hostdev', (hostdev) => hostdev.is('type', 'scsi'))
  if (hostdevs.length === 0) return
  addUpToHighest(domain, 'scsi', hostdevs, context, controllersOf(domain, 'scsi').at(-1)?.get('model'))
}

/** In the order in which libvirt adds their controllers. */
const DRIVE_BUSES = ['scsi', 'fdc', 'ide', 'sata', 'nvme'] as const

const addImpliedControllers: Step<'domain'> = (domain, context) => {
  const drives = devicesWhere(domain, 'disk', (disk) => disk.child('address')?.get('type') === 'drive')
  const buses = drives.map((disk) => disk.child('target')?.get('bus'))
  for (const bus of DRIVE_BUSES) {
    if (!buses.includes(bus)) continue
    const users = drives.filter((_, at) => buses[at] === bus)
    const followsFirst =
      bus === 'scsi' && context.target.driver === 'qemu' && context.target.isAtLeast('11.7.0')
    addUpToHighest(
      domain,
      bus,
      users,
      context,
      followsFirst ? controllersOf(domain, bus)[0]?.get('model') : undefined,
    )
  }
  const controllerOf = (device: DeviceView): number => numberAt(device, 'address/@controller') ?? 0
  addControllers(domain, context.target, 'virtio-serial', virtioPortsOf(domain).map(controllerOf))
  addControllers(domain, context.target, 'ccid', devicesOf(domain, 'smartcard').map(controllerOf))
  addHostdevControllers(domain, context)
}

const addBoardControllers: Step<'domain'> = (guest, { target }) => {
  for (const { type, model } of target.board.controllers)
    if (type) addControllers(guest, target, type, [0], () => model)
}

function isBare(controller: DeviceView<'controller'>): boolean {
  return controller.is('index', '0') && controller.children.every(({ name }) => name === 'address')
}

/** The destination of a migration adds these itself. */
const leaveOutBoardControllers: Step<'domain'> = (guest, { target }) => {
  const [usb, ...otherUsb] = controllersOf(guest, 'usb')
  if (
    usb?.is('model', 'piix3-uhci') &&
    otherUsb.length === 0 &&
    isBare(usb) &&
    target.board.name === 'i440fx'
  )
    usb.dropQuietly()
  const [root, ...otherBuses] = controllersOf(guest, 'pci')
  if (root?.is('model', 'pci-root') && otherBuses.length === 0 && isBare(root)) root.dropQuietly()
}

/** The controllers that a guest gets without asking. */
export const controllerListRules: readonly RuleSet[] = [
  rulesFor('domain', { read: addHostdevControllers, complete: addImpliedControllers }),
  rulesFor('domain', { driver: 'qemu', furnish: addBoardControllers, migrate: leaveOutBoardControllers }),
]
