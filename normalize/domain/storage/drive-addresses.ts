import { quoted } from '../../describe.ts'
import { forDuplicates } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { devicesOf } from '../guest.ts'
import { parseDiskName } from './disk-names.ts'

const SCSI_UNITS = 7

/** How many disks a controller of each type takes. */
const DISKS_PER_CONTROLLER = new Map(Object.entries({ scsi: SCSI_UNITS, sata: 6, ide: 4, fdc: 2 }))

/** A disk's name decides its place: sdh is the first disk of the second SCSI controller. */
const addressDisk: Rule = (disk, context) => {
  const target = disk.child('target')
  if (disk.child('address') || !target?.has('dev')) return
  const name = parseDiskName(target.get('dev'))
  if (!name) {
    context.legacyRefuse(
      'invalid-value',
      'a disk without an <address> needs a name such as vda, sdb or hdc',
      target,
      'dev',
    )
    return
  }
  const size = DISKS_PER_CONTROLLER.get(target.get('bus') ?? '')
  if (!size && !target.is('bus', 'nvme')) return
  const controller = size ? Math.floor(name.index / size) : (name.controller ?? 0)
  const place = size ? name.index % size : name.index
  const [bus, unit] = target.is('bus', 'ide') ? [place >> 1, place & 1] : [0, place]
  disk.add('address', { type: 'drive', controller, bus, target: 0, unit })
}

function scsiHostdevs(domain: ModelNode): ModelNode[] {
  return devicesOf(domain, 'hostdev').filter((hostdev) => hostdev.is('type', 'scsi'))
}

function driveKey(device: ModelNode): string | undefined {
  const address = device.child('address')
  if (!address?.is('type', 'drive')) return undefined
  const numbers = ['controller', 'bus', 'target', 'unit'].map((name) => address.get(name))
  return [valueAt(device, 'target/@bus') ?? 'scsi', ...numbers].join(':')
}

const addressScsiHostdevs: Rule = (domain) => {
  const hostdevs = scsiHostdevs(domain)
  if (hostdevs.length === 0) return
  const taken = new Set([...devicesOf(domain, 'disk'), ...hostdevs].map(driveKey))
  let place = 0
  const numbers = (): [number, number] => [Math.floor(place / SCSI_UNITS), place % SCSI_UNITS]
  for (const hostdev of hostdevs.filter((one) => !one.child('address'))) {
    while (taken.has(`scsi:${numbers().join(':0:0:')}`)) place++
    const [controller, unit] = numbers()
    hostdev.add('address', { type: 'drive', controller, bus: 0, target: 0, unit })
    place++
  }
}

export const assignDriveAddresses: Rule = inOrder(each('devices/disk', addressDisk), addressScsiHostdevs)

export const driveAddressesAreDistinct: Rule = (domain, context) =>
  forDuplicates([...devicesOf(domain, 'disk'), ...scsiHostdevs(domain)], driveKey, (device, _, first) => {
    const name = valueAt(first, 'target/@dev')
    // Two disks of one name have been reported as that.
    if (name !== undefined && name === valueAt(device, 'target/@dev')) return
    const other = name ? `the disk ${quoted(name)}` : 'a SCSI host device'
    context.legacyRefuse(
      'duplicate-address',
      `${other} has the same drive address`,
      device.child('address') ?? device,
    )
  })
