import { devicesOf, guestOf } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { nodesAt } from '../../normalize/paths.ts'
import type { Target } from '../../normalize/target.ts'
import { words } from '../../schemas/notes.ts'
import type { Policy } from '../compare.ts'
import { type Difference, partName } from '../difference.ts'
import { busNumberOf, isBridge } from '../drift/bridges.ts'
import { isInFirmware } from '../drift/firmware.ts'
import { identify } from '../drift/identify.ts'
import { driftPolicy, exactPolicy } from '../drift/policy.ts'
import type { Origin } from '../drift/ruling.ts'
import { isAliasOf } from '../drift/rulings.ts'
import { isWritten } from '../identity.ts'
import type { Pairing } from '../pairing.ts'
import { ifAt, pairAt } from '../typed.ts'
import { abiParts, comparedSince } from './parts.ts'

const allParts = Object.entries(abiParts).flatMap(([element, paths]) =>
  words(paths).map((path) => (element === '.' ? `/${path}` : `/${element}/${path}`)),
)

type Parts = ReadonlySet<string>

function partsFor(target: Target): Parts {
  const tooNew = comparedSince.filter(([, release]) => !target.isAtLeast(release))
  return new Set(allParts.filter((part) => !tooNew.some(([pattern]) => pattern.test(part))))
}

/** libvirt counts these, so one more or less matters whatever it holds. */
const COUNTED = /^\/(devices\/\w+|clock\/timer|cpu(\/numa\/cell)?)$/

/** Even without virtio options in it, libvirt tells a controller that has this from one that has not. */
const CONTROLLER_DRIVER = '/devices/controller/driver'

function placeOf(node: ModelNode): string {
  return node.parent ? `${placeOf(node.parent)}/${node.name}` : ''
}

function isCompared(place: string, parts: Parts): boolean {
  return parts.has(place) || (place !== '' && isCompared(place.slice(0, place.lastIndexOf('/')), parts))
}

function holdsCompared(node: ModelNode, place: string, parts: Parts): boolean {
  return (
    isCompared(place, parts) ||
    place === CONTROLLER_DRIVER ||
    (COUNTED.test(place) && Object.hasOwn(abiParts, place.slice(1))) ||
    node.settings.some(({ name }) => parts.has(`${place}/@${name}`)) ||
    node.children.some((child) => holdsCompared(child, `${place}/${child.name}`, parts))
  )
}

/** Without a host, it is unknown which version an alias stands for, or which machine is the default. */
function isUnknownMachine(difference: Difference): boolean {
  const type = pairAt(difference, 'domain/os/type')
  if (!type || partName(difference) !== '@machine') return false
  const [desired, actual] = [type.desired.get('machine'), type.actual.get('machine')]
  return !desired || !actual || isAliasOf(desired, actual)
}

/** A host picks the TPM's version, and firmware that may turn SMM on. */
function isLeftToHost(difference: Difference): boolean {
  const { desired, kind } = difference
  const place = `${placeOf(desired)}/${partName(difference)}`
  if (kind !== 'extra') return false
  return (
    place === '/devices/tpm/backend/@version' ||
    (isInFirmware(difference) && isWritten(guestOf(desired), 'os/@firmware'))
  )
}

function isVisibleToGuest(difference: Difference, parts: Parts): boolean {
  const { desired, actual, part } = difference
  const place = `${placeOf(actual)}/${partName(difference)}`
  if (isAddedBack(actual) && isAddedBack(desired)) return false
  if ('child' in part) return holdsCompared(part.child, place, parts)
  if (!('setting' in part) || !isCompared(place, parts)) return false
  const address = pairAt(difference, 'domain/devices/*/address')
  if (address?.desired.is('type', 'usb') && address.actual.is('type', 'usb')) return false
  return !isUnknownMachine(difference)
}

/** A saved guest leaves these out, so libvirt adds them to both documents in the same place. */
function isAddedBack(node: ModelNode): boolean {
  const controller = ifAt(node, 'domain/devices/controller')
  return controller?.is('model', 'pci-root', 'piix3-uhci') === true && controller.is('index', '0')
}

/** libvirt reads both documents once more before it compares them, which puts a bridge that it added among the others. */
function withBridgesInOrder(nodes: readonly ModelNode[]): ModelNode[] {
  const bridges = nodes.filter(isBridge)
  const inOrder = bridges.toSorted((one, other) => busNumberOf(one) - busNumberOf(other))
  return nodes.flatMap((node) => (node === bridges[0] ? inOrder : isBridge(node) ? [] : node))
}

/**
 * libvirt compares lists entry by entry. If their lengths differ, it is more useful to say which entry is missing.
 */
function identifyByPosition(desired: readonly ModelNode[], actual: readonly ModelNode[]): Pairing {
  const modelOf = (node: ModelNode): string => ifAt(node, 'domain/devices/controller')?.get('model') ?? ''
  const inOrder = (nodes: readonly ModelNode[]): ModelNode[] => [
    ...withBridgesInOrder(nodes.filter((node) => !isAddedBack(node))),
    ...nodes.filter(isAddedBack).sort((one, other) => modelOf(one).localeCompare(modelOf(other))),
  ]
  if (desired.length !== actual.length) return identify(desired, actual)
  const present = inOrder(actual)
  const pairs = inOrder(desired).map((one, index) => ({ desired: one, actual: present[index] ?? one }))
  return { pairs, desired: [], actual: [] }
}

/** Reduces a model to what libvirt compares: it ignores PS/2 keyboards, and assigns USB ports only at a define. */
export function prepareForAbi(model: ModelNode): void {
  for (const input of devicesOf(model, 'input'))
    if (input.is('type', 'keyboard') && input.is('bus', 'ps2')) input.drop()
  for (const address of nodesAt(guestOf(model), 'devices/*/address'))
    if (address.is('type', 'usb') && !address.source) address.drop()
}

/** Only what makes libvirt say "Target … does not match source" counts, whether or not the template spells it out. */
export function abiPolicy(origin: Origin): Policy {
  const drift = driftPolicy(origin)
  const parts = partsFor(origin.target)
  return {
    ...exactPolicy,
    identify: identifyByPosition,
    counts: (difference) => {
      // libvirt compares the CPU as it was defined, while a running guest's dump shows what QEMU made of it.
      const isExpanded = origin.isRunning && /^\/cpu(\/model|\/feature)?$/.test(placeOf(difference.actual))
      if (!origin.target.host && isLeftToHost(difference)) return false
      return isVisibleToGuest(difference, parts) && (!isExpanded || drift.counts(difference))
    },
  }
}
