import { type Difference, partName } from '../match/difference.ts'
import { isInFirmware } from '../match/drift/firmware.ts'
import { ifAt } from '../match/typed.ts'
import { lineageOf, placeOf } from './drift.ts'

/** Paths from the root. After any change there, the guest or the network's clients may no longer find something. */
const REPLACES = [
  /^os(\/type\/@(arch|machine))?$/,
  /^devices\/\w+\/(address|mac\/@address|target\/@(dev|bus)$|@model$|model\/@type$)/,
  /^devices\/(hostdev|filesystem|memory)\/source/,
  /^devices\/tpm\/backend/,
  /^(bridge\/@name|mac|forward$|forward\/@mode|ip\/@(address|prefix|netmask))/,
]

/** Paths from the root at which only a removal is destructive. */
const REMOVES =
  /^(devices\/(\w+|graphics\/@passwd)|ip|ip\/dhcp(\/\w+)?|dns(\/\w+)?|route|portgroup|genid|metadata(\/\*)?)$/

const SHRINKS = /^(memory\/@#text|vcpu\/@#text)$/

/** True if the change takes away or replaces something that may be in use: a device, its storage or its identity. */
export function isDestructive(difference: Difference): boolean {
  const { desired, actual, kind } = difference
  const lineage = lineageOf(desired)
  const place = placeOf(difference, lineage.at(-1) ?? desired) ?? ''
  if (kind === 'extra' && REMOVES.test(place)) return true
  if (SHRINKS.test(place)) return Number(desired.text) < Number(actual.text)
  const disk = ifAt(lineage.at(-3), 'domain/devices/disk')
  if (
    disk &&
    /^(@type$|source\/@(file|dev|dir|pool|volume|name)$|driver\/@type$)/.test(placeOf(difference, disk) ?? '')
  )
    return !disk.is('device', 'cdrom', 'floppy')
  if (isInFirmware(difference)) return partName(difference) !== 'smm' && partName(difference) !== 'features'
  return REPLACES.some((pattern) => pattern.test(place))
}
