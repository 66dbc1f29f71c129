import { boardOf, devicesOf, guestOf, isX86 } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { nodeAt, valueAt } from '../../normalize/paths.ts'
import type { Difference } from '../difference.ts'

/** Says that a difference between two documents is no drift or that it is, or leaves that to the grammar. */
type Ruling = (difference: Difference, isRunning: boolean) => boolean | undefined

function partName({ part }: Difference): string | undefined {
  if ('setting' in part) return `@${part.setting}`
  return 'child' in part ? part.child.name : undefined
}

/** The element that only the actual document has, if that is the difference. */
function extraChild({ kind, part }: Difference): ModelNode | undefined {
  return kind === 'extra' && 'child' in part ? part.child : undefined
}

function isUnwritten({ desired, kind, part }: Difference): boolean {
  if ('setting' in part) return !desired.setting(part.setting)?.source
  return 'child' in part && (kind === 'extra' || !part.child.source)
}

/** `pc` and `q35` stand for the newest `pc-i440fx-…` and `pc-q35-…`, as `virt` does for `virt-9.2`. */
function isAliasOf(alias: string, machine: string): boolean {
  const stem = { pc: /^pc-(i440fx-|\d)/, q35: /^pc-q35-/ }
  if (alias === 'pc' || alias === 'q35') return stem[alias].test(machine)
  return (
    machine.startsWith(`${alias}-`) &&
    /^(\d|rhel\d)/.test(machine.slice(alias.length + 1)) &&
    !/\d\.\d/.test(alias)
  )
}

const machineAlias: Ruling = (difference) => {
  const [desired, actual] = [difference.desired.get('machine'), difference.actual.get('machine')]
  if (partName(difference) !== '@machine' || !desired || !actual) return undefined
  return isAliasOf(desired, actual) || isAliasOf(actual, desired) ? false : undefined
}

const FIRMWARE_PARTS = /^(os\/(@firmware|firmware|loader|nvram|varstore)|features\/smm|firmware\/feature)$/

/** A template that asks for firmware leaves the details to the host; one that does not, means the default BIOS. */
const firmware: Ruling = (difference) => {
  const { desired, part } = difference
  const guest = guestOf(desired)
  const name = partName(difference)
  const isOnlySmm =
    name === 'features' && 'child' in part && part.child.children.every((one) => one.name === 'smm')
  const isDetail = desired.name === 'loader' || desired.name === 'nvram'
  if (!(isOnlySmm || isDetail || FIRMWARE_PARTS.test(`${desired.name}/${name}`))) return undefined
  if (
    !isUnwritten(difference) ||
    !['os', 'features', 'domain'].includes(desired.parent?.name ?? desired.name)
  )
    return undefined
  return valueAt(guest, 'os/@firmware') === undefined && valueAt(guest, 'os/loader') === undefined
}

const ROOT_BUSES = new Set(['pci-root', 'pcie-root'])

function isBridge(device: ModelNode): boolean {
  return (
    device.name === 'controller' && device.get('type') === 'pci' && !ROOT_BUSES.has(device.get('model') ?? '')
  )
}

const listsBridges = new WeakMap<ModelNode, boolean>()

/** libvirt adds ports and bridges as devices come, and keeps them when devices go. */
const spareBridges: Ruling = (difference) => {
  const { desired } = difference
  const child = extraChild(difference)
  if (!child || !isBridge(child)) return undefined
  const isListed =
    listsBridges.get(desired) ?? devicesOf(desired, 'controller').some((one) => one.source && isBridge(one))
  listsBridges.set(desired, isListed)
  return isListed && PREDICTED.has(boardOf(desired))
}

const PREDICTED = new Set(['q35', 'i440fx', 'arm-virt'])

/** libvirt picks a USB controller's model, but never leaves a guest without USB or picks part of a set. */
const usbModel: Ruling = (difference) => {
  const { desired, actual } = difference
  if (partName(difference) !== '@model' || desired.name !== 'controller' || !isUnwritten(difference))
    return undefined
  const isPartOfSet = desired.source !== undefined && actual.get('model')?.startsWith('ich9-')
  return desired.is('type', 'usb') && (actual.is('model', 'none') || isPartOfSet) ? true : undefined
}

/** The test driver names each interface as it defines a guest. */
const testDriverName: Ruling = (difference) => {
  const child = extraChild(difference)
  return child?.name === 'target' && /^testnet\d+$/.test(child.get('dev') ?? '') ? false : undefined
}

/** Where we predict no CPU, some releases name the default model of the host's QEMU. */
const defaultCpu: Ruling = (difference) => {
  const cpu = extraChild(difference)
  if (cpu?.name !== 'cpu' || isX86(difference.desired)) return undefined
  const isBare = cpu.is('check', 'none') && cpu.children.length === 1
  return isBare && valueAt(cpu, 'model/@fallback') === 'forbid' ? false : undefined
}

/** An empty <genid/> asks libvirt for a value. */
const generatedId: Ruling = ({ desired, kind }) =>
  desired.name === 'genid' && kind === 'extra' ? false : undefined

/** Starting a network spells out the ports that NAT uses by default. */
const defaultNatPorts: Ruling = (difference) => {
  const child = extraChild(difference)
  if (!child) return undefined
  const isOnlyPorts = child.name === 'nat' && child.settings.length === 0 && child.children.length === 1
  const ports = isOnlyPorts ? child.child('port') : child
  return ports?.name === 'port' &&
    ports.parent?.name === 'nat' &&
    ports.is('start', '1024') &&
    ports.is('end', '65535')
    ? false
    : undefined
}

/** Starting a guest turns `host-model` into the host's model by name, and any CPU into its exact features. */
const expandedCpu: Ruling = (difference, isRunning) => {
  const { desired, actual } = difference
  if (desired !== nodeAt(guestOf(desired), 'cpu') || !(isRunning || actual.get('check') === 'full'))
    return undefined
  const name = partName(difference) ?? ''
  if (desired.get('mode') === 'host-model' && actual.get('mode') === 'custom' && /^@(mode|match)$/.test(name))
    return false
  if (isRunning && name === '@check') return false
  const isExpansion = isUnwritten(difference) && /^(model|vendor|feature|@check)$/.test(name)
  return isExpansion && (desired.get('mode') === 'host-model' || (isRunning && name !== 'model'))
    ? false
    : undefined
}

/** Each security driver of the host labels a guest when it starts. */
const hostLabel: Ruling = (difference, isRunning) => {
  const child = extraChild(difference)
  const isLabel = child?.name === 'seclabel' && child.parent?.name === 'domain'
  return isRunning && isLabel && child.is('type', 'dynamic', 'none') ? false : undefined
}

/** Where a template leaves it out, <currentMemory> follows <memory>, or the balloon of a running guest. */
const impliedMemory: Ruling = (difference, isRunning) => {
  const { desired, actual } = difference
  if (desired.name !== 'currentMemory' || !isUnwritten(difference)) return undefined
  return !isRunning && actual.text !== valueAt(actual, '../memory')
}

const rulings: readonly Ruling[] = [
  machineAlias,
  firmware,
  spareBridges,
  usbModel,
  defaultNatPorts,
  generatedId,
  defaultCpu,
  testDriverName,
  expandedCpu,
  hostLabel,
  impliedMemory,
]

/** Whether a difference is drift, where that depends on more of the document than an annotation can say. */
export function rulingOn(difference: Difference, isRunning: boolean): boolean | undefined {
  for (const ruling of rulings) {
    const isDrift = ruling(difference, isRunning)
    if (isDrift !== undefined) return isDrift
  }
  return undefined
}
