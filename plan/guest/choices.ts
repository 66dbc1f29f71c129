import { type Difference, partName } from '../../match/difference.ts'
import { isBridge } from '../../match/drift/bridges.ts'
import { isInFirmware } from '../../match/drift/firmware.ts'
import { ifAt } from '../../match/typed.ts'
import type { StillFits } from '../carry.ts'
import type { Drift } from '../drift.ts'
import type { Places } from './places.ts'

/** For each of libvirt's choices in an element: the changes to that element after which libvirt must choose again. */
const OUTDATED_BY = new Map([
  ['disk/backingStore', /^(@type|source|driver\/@type)/],
  ['cpu/@check', /^@mode/],
  ['controller/model', /^@model/],
  ['controller/target', /^@model/],
  ['model/@device', /^@type/],
  ['backend/@version', /^@type/],
  ['virtualport/parameters', /^@type/],
])

/** Starting a guest overwrites these, so its dump does not tell what is stored. */
const OVERWRITTEN_AT_START = /^(disk\/backingStore|domain\/(cpu|resource)|os\/(loader|firmware))$/

/** A <cpu> in the template is complete. What a dump adds to it is only one host's expansion. */
const CPU_EXPANSION = /^cpu\/(model|vendor|feature)$/

const OF_THE_BOARD = /^(devices\/controller|controller\/|type\/@machine|gic\/|domain\/(features|cpu)$)/

/** Which of libvirt's choices for a guest survive the template's changes. */
export function guestChoicesThatFit(drift: Drift, places: Places, isFromRunningGuest: boolean): StillFits {
  const isSameArch = !drift.touches(drift.desired, /^os\/type\/@arch$/)
  const isSameFirmware = places.isSameBoard && !drift.differences.some(isInFirmware)
  return (choice: Difference): boolean => {
    const { desired, actual, part } = choice
    const place = `${actual.name}/${partName(choice)}`
    const child = 'child' in part ? part.child : undefined
    const isSpelledOut = drift.counterpartOf(child)?.source !== undefined
    const [device, controller] = [ifAt(actual, 'domain/devices/*'), ifAt(child, 'domain/devices/controller')]
    if (device && child?.name === 'address') return places.keepsAddress(device)
    if (isFromRunningGuest && OVERWRITTEN_AT_START.test(place)) return false
    if (isInFirmware(choice)) return isSameFirmware
    if (place === 'devices/emulator') return isSameArch
    if (CPU_EXPANSION.test(place)) return !desired.source
    if (OF_THE_BOARD.test(place) && !isSpelledOut && !places.isSameBoard) return false
    if (controller && isBridge(controller) && !isSpelledOut) return places.keepsBus(controller)
    const causes = OUTDATED_BY.get(place)
    return !causes || !drift.touches(desired, causes)
  }
}
