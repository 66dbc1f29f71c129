import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { DeviceView } from '../guest.ts'
import { type DiskBus, parseDiskName } from './disk-names.ts'

export type Drive = DeviceView<'disk' | 'hostdev'>

const SCSI_UNITS = 7

/** How many disks libvirt puts on a controller of each type. */
const DISKS_PER_CONTROLLER: Partial<Record<DiskBus, number>> = { scsi: SCSI_UNITS, sata: 6, ide: 4, fdc: 2 }

/** A disk's name decides its place: sdh is the first disk of the second SCSI controller. */
const addressDisk: Step<'domain/devices/disk'> = (disk) => {
  const target = disk.child('target')
  if (!target?.is('bus', 'scsi', 'sata', 'ide', 'fdc', 'nvme') || disk.child('address')) return
  const name = parseDiskName(target.get('dev'))
  if (!name) return
  const size = DISKS_PER_CONTROLLER[target.get('bus') ?? 'nvme']
  const controller = size ? Math.floor(name.index / size) : (name.controller ?? 0)
  const place = size ? name.index % size : name.index
  const [bus, unit] = target.is('bus', 'ide') ? [place >> 1, place & 1] : [0, place]
  disk.add('address', { type: 'drive', controller, bus, target: 0, unit })
}

export function busOf(drive: Drive): DiskBus | undefined {
  if (drive.name === 'disk') return valueAt(drive, 'target/@bus')
  return drive.is('type', 'scsi') ? 'scsi' : undefined
}

function driveKey(drive: Drive): string | undefined {
  const address = drive.child('address')
  if (!address?.is('type', 'drive')) return undefined
  return `${busOf(drive)}:${address.get('controller')}:${address.get('bus')}:${address.get('target')}:${address.get('unit')}`
}

function drivesIn(devices: NodeView<'domain/devices'>): readonly Drive[] {
  const hostdevs = devices.all('hostdev')
  return hostdevs.length === 0 ? devices.all('disk') : [...devices.all('disk'), ...hostdevs.filter(busOf)]
}

const addressScsiHostdevs: Step<'domain/devices'> = (devices) => {
  if (!devices.child('hostdev')) return
  const taken = new Set(drivesIn(devices).map(driveKey))
  let place = 0
  const numbers = (): [number, number] => [Math.floor(place / SCSI_UNITS), place % SCSI_UNITS]
  for (const hostdev of devices.all('hostdev').filter((one) => busOf(one) && !one.child('address'))) {
    while (taken.has(`scsi:${numbers().join(':0:0:')}`)) place++
    const [controller, unit] = numbers()
    hostdev.add('address', { type: 'drive', controller, bus: 0, target: 0, unit })
    place++
  }
}

function* sharedAddresses(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  for (const [drive, other] of duplicates(drivesIn(devices), driveKey)) {
    const name = valueAt(other, 'target/@dev')
    // Two disks with one name are already reported as a duplicate target.
    if (name !== undefined && name === valueAt(drive, 'target/@dev')) continue
    const address = drive.child('address')
    const message = address?.source
      ? `this drive address is taken by ${mention(other)}; use another 'unit', or leave out <address>`
      : `this disk's name puts it at the drive address of ${mention(other)}; use another letter`
    yield { node: (address?.source ? address : drive.child('target')) ?? drive, message, other }
  }
}

export const driveAddressRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    completeDevice: addressDisk,
    refusals: {
      'disk-address-drive': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "address/@type != 'drive' and target/@bus = ('ide', 'scsi', 'sata', 'fdc', 'nvme')",
        message:
          "a disk on the {target/@bus} bus has an address of type 'drive', not '{$value}'; remove the address",
      },
    },
  }),
  rulesFor('domain/devices', {
    completeDevice: addressScsiHostdevs,
    refusals: { 'drive-address-taken': { code: 'duplicate-address', find: sharedAddresses } },
  }),
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'disk-address-type': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "target/@bus = 'virtio' and not(address/@type = ('pci', 'ccw', 'virtio-mmio'))",
        message: "an address of type '{$value}' does not fit the virtio bus of this disk; remove the address",
      },
    },
  }),
]
