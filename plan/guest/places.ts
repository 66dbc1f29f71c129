import type { Difference } from '../../match/difference.ts'
import { isBridge } from '../../match/drift/bridges.ts'
import { type Device, devicesOf, guestOf } from '../../normalize/domain/guest.ts'

import { numberAt, valueAt } from '../../normalize/paths.ts'
import { type Draft, elementOf, type Piece, pieceOf } from '../draft.ts'
import { type Drift, devicesIn } from '../drift.ts'
import { type Address, busOf, busServedBy, isGiven, placeTakenBy, withFreeUnit } from './addresses.ts'

/** The settings that decide which kind of bus a device is on. */
const BUS_SETTINGS = /^(@bus|@model|model\/@type|target\/@(bus|type))$/

/** Decides which devices of a guest keep their addresses, and knows what is then left for new ones. */
export class Places {
  readonly isSameBoard: boolean
  readonly #drift: Drift
  /** The places that the template itself gives to devices that were elsewhere, or are new. */
  readonly #claimed = new Set<string>()
  readonly #keptBuses = new Set<string>()
  /** The address of each device of the template, as far as the document to define has one. */
  readonly #settled = new Map<Device, Piece>()
  readonly #staying = new Set<Device>()
  readonly #taken = new Set<string>()

  constructor(drift: Drift, isSameBoard: boolean) {
    const { desired, actual } = drift
    this.#drift = drift
    this.isSameBoard = isSameBoard
    for (const device of devicesIn(desired)) this.#noteGivenAddress(device)
    if (!this.isSameBoard) return
    for (const controller of devicesOf(actual, 'controller'))
      if (this.#survives(controller)) this.#keptBuses.add(busServedBy(controller))
    const evicted = this.#evictedByHubs()
    for (const device of devicesIn(actual)) {
      const address = device.child('address')
      if (!address || evicted.has(device) || !this.#mayStay(device, address)) continue
      this.#staying.add(device)
      this.#settle(drift.counterpartOf(device) ?? device, pieceOf(address))
    }
  }

  /** Whether a device of the dump keeps its address. */
  keepsAddress(device: Device): boolean {
    return this.#staying.has(device)
  }

  /** For a controller of the stored or the running guest: whether the new definition has that bus. */
  keepsBus(controller: Device<'controller'>): boolean {
    return this.#keptBuses.has(busServedBy(controller))
  }

  /** The address of a device of the template; undefined if libvirt will pick it. */
  addressOf(device: Device): Piece | undefined {
    return this.#settled.get(device)
  }

  isTaken(device: Device, address: Piece): boolean {
    return this.#taken.has(placeTakenBy(device, address))
  }

  /** Each device that has a PCI address in the document to define, with its bus. */
  pciBusesInUse(): { device: Device; bus: number }[] {
    return [...this.#settled].flatMap(([device, { settings }]) =>
      settings.type === 'pci' ? { device, bus: Number(settings.bus ?? 0) } : [],
    )
  }

  /** Writes an address into the document to define. */
  assign(device: Device, address: Piece, draft: Draft): void {
    this.#settle(device, address)
    draft.put(device, address)
  }

  /** libvirt derives a drive's place from its name, even if another drive is there. */
  assignDrives(draft: Draft): void {
    const drives = devicesOf(this.#drift.desired, 'disk').flatMap((disk) => {
      const address = disk.child('address')
      return address?.is('type', 'drive') && !this.#settled.has(disk)
        ? { disk, address: pieceOf(address) }
        : []
    })
    const displaced = drives.filter(({ disk, address }) => this.isTaken(disk, address))
    for (const { disk, address } of drives) if (!this.isTaken(disk, address)) this.#settle(disk, address)
    for (const { disk, address } of displaced) {
      const free = withFreeUnit(address, (other) => this.isTaken(disk, other))
      this.assign(disk, free, draft)
    }
  }

  /** The devices that lose their address although the template changes nothing in them. */
  moves(): Difference[] {
    return devicesIn(this.#drift.actual).flatMap((actual) => {
      const [desired, child] = [this.#drift.counterpartOf(actual), actual.child('address')]
      if (
        !this.isSameBoard ||
        !desired ||
        !child ||
        this.#staying.has(actual) ||
        this.#drift.touches(desired)
      )
        return []
      return isGiven(desired.child('address'))
        ? []
        : { desired, actual, kind: 'extra' as const, part: { child } }
    })
  }

  #noteGivenAddress(device: Device): void {
    const address = device.child('address')
    if (!address || !isGiven(address)) return
    this.#settle(device, pieceOf(address))
    if (!this.#drift.counterpartOf(device) || this.#drift.touches(device, /^address/))
      this.#claimed.add(placeTakenBy(device, pieceOf(address)))
  }

  #settle(device: Device, address: Piece): void {
    this.#settled.set(device, address)
    this.#taken.add(placeTakenBy(device, address))
  }

  #survives(controller: Device<'controller'>): boolean {
    const wanted = this.#drift.counterpartOf(controller)
    if (wanted)
      return !this.#drift.touches(
        wanted,
        controller.is('type', 'scsi') ? /^@index$/ : /^@(index|model|ports)$/,
      )
    const [desired, actual] = [guestOf(this.#drift.desired).child('devices'), controller.parent]
    if (!desired || !actual || !isBridge(controller)) return false
    return !this.#drift.policy.counts({ desired, actual, kind: 'extra', part: { child: controller } })
  }

  #mayStay(device: Device, address: Address): boolean {
    const drift = this.#drift
    const wanted = drift.counterpartOf(device)
    const bus = busOf(device, pieceOf(address))
    if ((bus && !this.#keptBuses.has(bus)) || this.#claimed.has(placeTakenBy(device, pieceOf(address))))
      return false
    const controller = device.ifNamed('controller')
    if (!wanted) return controller !== undefined && this.keepsBus(controller)
    if (isGiven(wanted.child('address')) || drift.touches(wanted, /^address/)) return false
    // Some models of controller have a place in the chipset, which no other may take.
    if (controller && !controller.is('type', 'scsi') && drift.touches(wanted, /^@model$/)) return false
    if (address.is('type', 'drive')) return !drift.touches(wanted, /^target\/@(dev|bus)$/)
    if (address.is('type', 'dimm'))
      return (
        !drift.touches(wanted, /^@model$/) &&
        (address.number('slot') ?? 0) < (numberAt(guestOf(wanted), 'maxMemory/@slots') ?? 0)
      )
    return !drift.touches(wanted, BUS_SETTINGS) || address.is('type', valueAt(wanted, 'address/@type') ?? '')
  }

  /** The USB devices behind a hub that goes, and one on a root port for each hub that libvirt must add. */
  #evictedByHubs(): Set<Device> {
    const drift = this.#drift
    const portOf = (device: Device): string => valueAt(device, 'address/@port') ?? ''
    const hubsOf = (side: 'desired' | 'actual'): Device[] =>
      drift.unpairedDevices(side).filter(({ name }) => name === 'hub')
    const plugged = devicesIn(drift.actual).filter(
      (device) => valueAt(device, 'address/@type') === 'usb' && drift.counterpartOf(device),
    )
    const gone = hubsOf('actual').map((hub) => `${portOf(hub)}.`)
    const onRoot = plugged.filter((device) => device.name !== 'hub' && !portOf(device).includes('.'))
    const added = hubsOf('desired').filter((hub) => !elementOf(hub))
    return new Set([
      ...plugged.filter((device) => gone.some((port) => portOf(device).startsWith(port))),
      ...onRoot.toReversed().slice(0, added.length),
    ])
  }
}
