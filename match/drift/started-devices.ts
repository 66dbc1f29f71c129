import type { ModelNode } from '../../normalize/model.ts'
import { isAt, valueAt } from '../../normalize/paths.ts'
import { childElements, findAttribute } from '../../xml/tree.ts'
import { partName } from '../difference.ts'
import { ifAt, pairAt } from '../typed.ts'
import { isUnwritten, noDriftIf, type Ruling } from './ruling.ts'

/** A shared disk runs without the host's cache. A volume without a format runs as raw, and an empty drive has none. */
const diskDriver: Ruling = (difference) => {
  const driver = pairAt(difference, 'domain/devices/disk/driver')
  if (!driver) return 'undecided'
  const { desired, actual } = driver
  const isExtra = difference.kind === 'extra'
  if (partName(difference) === '@cache')
    return noDriftIf(isExtra && actual.is('cache', 'none') && isAt(desired, '../shareable'))
  const isEmpty = !isAt(desired, '../source') && !isAt(actual, '../source')
  return noDriftIf(partName(difference) === '@type' && (isEmpty || (isExtra && actual.is('type', 'raw'))))
}

/** A transient disk runs on a qcow2 overlay beside its image. */
const transientOverlay: Ruling = (difference) => {
  const parents = { desired: difference.desired.parent, actual: difference.actual.parent }
  const [desired, actual] = [parents.desired, parents.actual].map((one) => ifAt(one, 'domain/devices/disk'))
  if (!desired?.child('transient')) return 'undecided'
  const isOverlay = valueAt(actual, 'source/@file')?.startsWith(
    `${valueAt(desired, 'source/@file')}.TRANSIENT`,
  )
  const place = `${difference.actual.name}/${partName(difference)}`
  return noDriftIf(isOverlay === true && (place === 'source/@file' || place === 'driver/@type'))
}

/** The guest opens and closes a drive's tray as it likes. */
const tray: Ruling = (difference) => noDriftIf(partName(difference) === '@tray')

/** A display's port of -1 asks for a free one. */
const freePort: Ruling = (difference) => {
  const { desired, part } = difference
  return noDriftIf(desired.name === 'graphics' && 'setting' in part && desired.get(part.setting) === '-1')
}

const MIB = 1024

/** The video memory that QEMU gives a card, in KiB, where it does not take the size that was asked for. */
function allottedSize(asked: number, setting: string, card: ModelNode<'domain/devices/video/model'>): number {
  if (setting === 'vgamem') return Math.min(Math.max(asked, 8 * MIB), 256 * MIB)
  if (setting === 'ram') return Math.max(asked, 2 * (card.number('vgamem') ?? 0))
  if (setting === 'vram64') return 2 ** Math.ceil(Math.log2(Math.floor(asked / MIB))) * MIB
  return setting === 'vram' && card.is('type', 'vga') ? Math.min(asked, 512 * MIB) : asked
}

const videoMemory: Ruling = (difference) => {
  const { desired, actual, part } = difference
  const card = ifAt(actual, 'domain/devices/video/model')
  if (!card || !('setting' in part)) return 'undecided'
  const allotted = allottedSize(Number(desired.get(part.setting)), part.setting, card)
  return noDriftIf(allotted === actual.number(part.setting))
}

/** Read from the XML, since a NIC of another type names its network only while it runs. */
function networkOf(nic: ModelNode<'domain/devices/interface'>): string {
  const element = nic.source?.xml
  const source = element?.kind === 'element' && childElements(element).find(({ name }) => name === 'source')
  return ['network', 'portgroup'].map((name) => source && findAttribute(source, name)?.value).join('\n')
}

const FROM_THE_NETWORK = /^(port|vlan|virtualport|bandwidth|@trustGuestRxFilters|@managed)$/

/** A running NIC shows what its network made of it: a port on a bridge, a macvtap or a card, with its settings. */
const networkPort: Ruling = (difference) => {
  const [desired, actual] = [difference.desired, difference.actual].map((node) =>
    ifAt(node.name === 'interface' ? node : node.parent, 'domain/devices/interface'),
  )
  if (!desired?.is('type', 'network') || !actual || networkOf(desired) !== networkOf(actual))
    return 'undecided'
  const name = partName(difference) ?? ''
  if (difference.desired !== desired) return noDriftIf(difference.desired.name === 'source')
  const isHostDriver = name === 'driver' && actual.is('type', 'hostdev')
  return noDriftIf(
    name === '@type' || (isUnwritten(difference) && (isHostDriver || FROM_THE_NETWORK.test(name))),
  )
}

/** What starting a guest changes in its devices, beyond the settings that the grammar marks `resolved`. */
export const startedDeviceRulings: readonly Ruling[] = [
  diskDriver,
  transientOverlay,
  tray,
  freePort,
  videoMemory,
  networkPort,
]
