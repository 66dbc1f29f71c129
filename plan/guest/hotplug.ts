import { stepTo } from '../../match/path.ts'
import { type Device, devicesOf, guestOf } from '../../normalize/domain/guest.ts'
import { isAt, valueAt } from '../../normalize/paths.ts'
import { escapeXml } from '../../xml/escape.ts'
import { childElements, findAttribute } from '../../xml/tree.ts'
import { FROM_STDIN, literally, type PlanCommand } from '../commands.ts'
import { Draft, elementOf, type Piece, pieceOf } from '../draft.ts'
import { devicesIn } from '../drift.ts'
import type { Outcome } from '../planner.ts'
import { busOf, withFreeUnit } from './addresses.ts'
import type { LiveGuest } from './live.ts'
import { newMac } from './mac.ts'
import { backingOf, canPlug, canUnplug, namesOf, prerequisitesOf } from './pluggable.ts'
import { controllersByBus, isPort, Slots } from './slots.ts'

/** How long to wait after an unplug, since virsh returns before the guest has released the device. */
const UNPLUG_SECONDS = 30

const isOnUsb = (device: Device): boolean => valueAt(device, 'address/@type') === 'usb'

/** The model has no automatic aliases, since only a running guest has them. */
function aliasOf(device: Device): string | undefined {
  const element = elementOf(device)
  const alias = element && childElements(element).find(({ name }) => name === 'alias')
  return alias && findAttribute(alias, 'name')?.value
}

/** Plans the unplugs and then the plugs of a running guest, keeping track of what is free after each. */
export class Hotplug {
  readonly #guest: LiveGuest
  readonly #slots: Slots
  readonly #names: Set<string>
  readonly #wantedBackings: Set<string | undefined>
  readonly #wantedControllers: Map<string | undefined, Device<'controller'>>
  readonly #macs: Set<string | undefined>
  /** How many more USB devices the template has than the guest, which has the same ports. */
  #spareUsbPorts: number

  constructor(guest: LiveGuest) {
    const { stored, live } = guest.running
    const [wanted, present] = [devicesIn(live.desired), devicesIn(live.actual)]
    this.#guest = guest
    this.#slots = new Slots(guestOf(live.actual), guest.target)
    this.#names = new Set(present.flatMap(namesOf))
    this.#wantedBackings = new Set(wanted.map(backingOf).filter((backing) => backing !== undefined))
    this.#wantedControllers = controllersByBus(live.desired)
    const nics = [live.desired, live.actual, stored.actual].flatMap((one) => devicesOf(one, 'interface'))
    this.#macs = new Set(nics.map((nic) => valueAt(nic, 'mac/@address')))
    const hasSamePorts = wanted
      .filter((device) => device.name === 'hub' || device.ifNamed('controller')?.is('type', 'usb'))
      .every((device) => live.counterpartOf(device) && !live.touches(device))
    this.#spareUsbPorts = hasSamePorts
      ? wanted.filter(isOnUsb).length - present.filter(isOnUsb).length
      : -Infinity
  }

  unplugs(): Outcome[] {
    const { running } = this.#guest
    return running.live.unpairedDevices('actual').flatMap((device) => {
      const differences = running.about(device)
      const [address, alias] = [device.child('address'), aliasOf(device)]
      if (differences.live.length === 0 || !canUnplug(device) || !address || !alias) return []
      const obstacle = this.#obstacleToUnplug(device, pieceOf(address))
      if (obstacle) return { ...differences, commands: [], obstacle }
      this.#slots.release(device, pieceOf(address))
      for (const name of namesOf(device)) this.#names.delete(name)
      if (isOnUsb(device)) this.#spareUsbPorts++
      return { ...differences, commands: this.#detach(device, alias) }
    })
  }

  plugs(): Outcome[] {
    const { running, draft, virsh } = this.#guest
    const missing = running.live.unpairedDevices('desired').filter((one) => elementOf(one) && canPlug(one))
    const isController = ({ name }: Device): number => Number(name === 'controller')
    return missing
      .toSorted((one, other) => isController(other) - isController(one))
      .map((device) => {
        const differences = running.about(device)
        const obstacle = this.#obstacleToPlug(device) ?? this.#place(device)
        if (obstacle) return { ...differences, commands: [], obstacle }
        for (const name of namesOf(device)) this.#names.add(name)
        const nic = device.ifNamed('interface')
        if (nic) this.#settleMac(nic)
        const argv = virsh.callOnObject('attach-device', FROM_STDIN, '--live')
        const attach = { description: `Plug in ${stepTo(device)}`, argv, stdin: draft.excerpt(device) }
        if (device.name !== 'memory') return { ...differences, commands: [attach] }
        // <memory> is the sum of the NUMA cells and the DIMMs, so it grows with each.
        const total = running.within(guestOf(device), /^memory\/@#text$/)
        return {
          stored: [...differences.stored, ...total.stored],
          live: [...differences.live, ...total.live],
          commands: [attach],
        }
      })
  }

  #obstacleToUnplug(device: Device, address: Piece): string | undefined {
    if (this.#wantedBackings.has(backingOf(device)))
      return 'the template has it as another device, and the running guest should not lose it in between'
    const obstacle = this.#slots.obstacleAt(device, address)
    if (obstacle || address.settings.type !== 'pci' || !this.#guest.isPaused) return obstacle
    return 'a paused guest cannot let go of a PCI device'
  }

  #detach(device: Device, alias: string): PlanCommand[] {
    const { virsh, liveDocument } = this.#guest
    const name = stepTo(device)
    const failure = `The guest did not let go of ${name}. The definition is changed, so the device is gone at the next start; plan again for what is left.`
    return [
      {
        description: `Unplug ${name}`,
        argv: virsh.callOnObject('detach-device', FROM_STDIN, '--live'),
        stdin: new Draft(liveDocument).excerpt(device),
      },
      {
        description: `Check that ${name} is gone`,
        argv: virsh.callOnObject('dumpxml'),
        expect: { lacks: `<alias name='${literally(escapeXml(alias))}'/>`, seconds: UNPLUG_SECONDS, failure },
      },
    ]
  }

  #obstacleToPlug(device: Device): string | undefined {
    const { live, stored } = this.#guest.running
    const prerequisites = prerequisitesOf(device)
    if (prerequisites && live.touches(live.desired, prerequisites))
      return 'it depends on a change that waits for the next start'
    if (device.name === 'memory' && live.unpairedDevices('actual').some(({ name }) => name === 'memory'))
      return 'it replaces a DIMM, which leaves only at the next start'
    if (isAt(device, 'boot') && isAt(guestOf(live.actual), 'os/boot'))
      return 'it has a boot order, while the running guest boots by <os>'
    const names = [device, stored.counterpartOf(device.ifNamed('interface'))].flatMap((one) =>
      one ? namesOf(one) : [],
    )
    return names.some((name) => this.#names.has(name))
      ? 'a device of the running guest still has its name or its source'
      : undefined
  }

  /** Gives a device one address for both the definition and the running guest, or says why there is none. */
  #place(device: Device): string | undefined {
    const { places, draft, running } = this.#guest
    const predicted = device.child('address')
    if (!predicted)
      return device.name === 'memory' ? undefined : 'it is not known to be on a bus with hot-plug'
    const settled = places.addressOf(device)
    let address = settled ?? pieceOf(predicted)
    const isFree = (other: Piece): boolean =>
      !this.#slots.isTaken(device, other) && !places.isTaken(device, other)
    if (!settled && predicted.is('type', 'pci')) {
      const controller = this.#wantedControllers.get(busOf(device, address))
      if (controller?.is('model', 'pcie-root')) return 'it is built into the root bus, which has no hot-plug'
      const candidates = this.#slots.pciAddresses(isPort(controller), (bus) => places.keepsBus(bus))
      const free = [...candidates].find(isFree)
      if (!free) return `no free ${isPort(controller) ? 'root port' : 'PCI slot'} is left for a hot-plug`
      address = free
    }
    const isNewDrive =
      predicted.is('type', 'drive') && !elementOf(predicted) && !running.stored.counterpartOf(device)
    if (isNewDrive && this.#slots.isTaken(device, address))
      address = withFreeUnit(address, (other) => !isFree(other))
    const obstacle = this.#slots.obstacleAt(device, address)
    if (obstacle) return obstacle
    if (isOnUsb(device) && this.#spareUsbPorts <= 0) return 'no free USB port is left for a hot-plug'
    if (settled === address && this.#slots.isTaken(device, address))
      return 'its address is in use in the running guest'
    if (isOnUsb(device)) this.#spareUsbPorts--
    if (settled || predicted.is('type', 'pci')) this.#slots.take(device, address)
    if (address !== settled && predicted.is('type', 'pci', 'drive')) places.assign(device, address, draft)
    return undefined
  }

  /** Left to libvirt, the definition and the running guest would each get a MAC of their own. */
  #settleMac(nic: Device<'interface'>): void {
    const { running, draft } = this.#guest
    if (isAt(nic, 'mac/@address') || running.stored.counterpartOf(nic)) return
    const seed = `${valueAt(guestOf(running.stored.actual), 'uuid')} ${draft.excerpt(nic)}`
    const address = newMac(seed, (mac) => this.#macs.has(mac))
    this.#macs.add(address)
    draft.put(nic, { name: 'mac', settings: { address } })
  }
}
