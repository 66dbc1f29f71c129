import { guestOf } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { valueAt } from '../../normalize/paths.ts'
import { childElements, findAttribute, type XmlElement } from '../../xml/tree.ts'
import { type Difference, partName } from '../difference.ts'
import { isWritten } from '../identity.ts'
import { pairAt } from '../typed.ts'
import { driftOnlyIf, isUnwritten, noDriftIf, type Ruling } from './ruling.ts'

const FIRMWARE_PARTS =
  /^(os\/(@firmware|firmware|loader|nvram|varstore)|features\/smm|(firmware|loader|nvram|varstore)\/.*)$/

/** True for a difference in the firmware, its variables or the SMM that Secure Boot needs. */
export function isInFirmware(difference: Difference): boolean {
  const { desired, part } = difference
  const name = partName(difference)
  const isOnlySmm =
    name === 'features' && 'child' in part && part.child.children.every((one) => one.name === 'smm')
  return (
    (isOnlySmm || FIRMWARE_PARTS.test(`${desired.name}/${name}`)) &&
    ['os', 'features', 'domain'].includes(desired.parent?.name ?? desired.name)
  )
}

/** A template that asks for firmware leaves the details to the host. One that does not ask means the default BIOS. */
export const firmwareDetails: Ruling = (difference) => {
  if (!isInFirmware(difference) || !isUnwritten(difference)) return 'undecided'
  const guest = guestOf(difference.desired)
  return driftOnlyIf(!isWritten(guest, 'os/@firmware') && !isWritten(guest, 'os/loader'))
}

/** Read from the XML, since the model has no <firmware> where <os> has no `firmware`. */
function wishesIn(os: ModelNode): string[] {
  const childrenNamed = (parent: XmlElement, name: string): XmlElement[] =>
    childElements(parent).filter((child) => child.name === name)
  const element = os.source?.xml
  return (element?.kind === 'element' ? childrenNamed(element, 'firmware') : [])
    .flatMap((wishes) => childrenNamed(wishes, 'feature'))
    .map((wish) => `${findAttribute(wish, 'name')?.value}=${findAttribute(wish, 'enabled')?.value}`)
}

/** Before 9.2.0, libvirt replaces `firmware='efi'` by the loader that it picked. */
export const selectedFirmware: Ruling = (difference) => {
  const os = pairAt(difference, 'domain/os')
  if (!os || difference.kind !== 'missing' || os.actual.has('firmware')) return 'undecided'
  const { desired, actual } = os
  const loader = valueAt(actual, 'loader/@type')
  if (loader !== (desired.is('firmware', 'efi') ? 'pflash' : 'rom')) return 'undecided'
  const name = partName(difference)
  if (name !== 'firmware') return noDriftIf(name === '@firmware')
  const granted = new Set(wishesIn(actual))
  return noDriftIf(wishesIn(desired).every((wish) => granted.has(wish)))
}
