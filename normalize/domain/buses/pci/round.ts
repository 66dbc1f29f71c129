import type { Context } from '../../../context.ts'
import { nodesAt } from '../../../paths.ts'
import { formatHex } from '../../../values/numbers.ts'
import type { Chipset } from '../../boards/board.ts'
import { type Device, type DeviceName, devicesOf, type Guest } from '../../guest.ts'
import { type ControllerModel, controllersOf, isUsb2Part } from '../controllers.ts'
import { pciAddressOf, pciNeeds, setPciAddress, wantsPciAddress } from './devices.ts'
import { refuseAddress, refuseLackOfSlot, refuseMove } from './obstacles.ts'
import { MOST_BUSES, type Need, onRootBus, type PciAddress, Topology } from './topology.ts'

const PLAIN: Need = { plug: 'pci' }

const USB2_FUNCTIONS: Partial<Record<ControllerModel, number>> = {
  'ich9-uhci2': 1,
  'ich9-uhci3': 2,
  'ich9-ehci1': 7,
}

/** The model of each PCI bus, by index. An index without a controller gets the usual kind of bus. */
function busModelsOf(guest: Guest, hasSeveralRoots: boolean): ControllerModel[] {
  const models: (ControllerModel | undefined)[] = []
  for (const controller of controllersOf(guest, 'pci')) {
    const index = controller.number('index') ?? 0
    if (index >= MOST_BUSES) continue
    while (models.length <= index) models.push(undefined)
    models[index] = controller.get('model')
  }
  const usual = hasSeveralRoots ? 'pci-root' : models[0] === 'pcie-root' ? 'pcie-root-port' : 'pci-bridge'
  return models.map((model, index) => model ?? (index === 0 ? 'pci-root' : usual))
}

const FIRST_TO_ADD_BUSES: readonly string[] = [
  'disk',
  'interface',
  'sound',
  'hostdev',
  'video',
  'controller',
] satisfies DeviceName[]

/** The first device to name a bus that the guest lacks decides what kind of bus it becomes. */
function turnToAddBuses({ name }: Device): number {
  const turn = FIRST_TO_ADD_BUSES.indexOf(name)
  return turn < 0 ? FIRST_TO_ADD_BUSES.length : turn
}

/** For each index, the address of the first USB 2 controller that has one. */
function usb2SlotsOf(guest: Guest): Map<string | undefined, PciAddress> {
  const slots = new Map<string | undefined, PciAddress>()
  for (const part of devicesOf(guest, 'controller').filter(isUsb2Part).reverse()) {
    const address = pciAddressOf(part)
    if (address) slots.set(part.get('index'), address)
  }
  return slots
}

/** One round of handing out slots. libvirt makes two: a rehearsal that finds the buses, and the real one. */
export class Round {
  readonly topology: Topology
  readonly needs: ReadonlyMap<Device, Need>
  readonly #guest: Guest
  readonly #context: Context
  /** A rehearsal only adds the buses that are needed. Assigning addresses and refusing are left to the real round. */
  readonly #isRehearsal: boolean
  /** Where each group of USB 2 controllers is, by its index. */
  #usb2Slots: Map<string | undefined, PciAddress> | undefined

  constructor(guest: Guest, context: Context, isRehearsal: boolean) {
    const { hasSeveralRoots = false } = context.target.board
    const models = busModelsOf(guest, hasSeveralRoots)
    this.topology = new Topology(models, isRehearsal, hasSeveralRoots)
    this.needs = pciNeeds(guest, context.target, models[0] === 'pcie-root')
    this.#guest = guest
    this.#context = context
    this.#isRehearsal = isRehearsal
  }

  reserveGiven(): void {
    const { chipset } = this.#context.target.board
    const builtIn = chipset ? this.#reserveChipset(chipset) : []
    // Of two devices that clash, the later one in the document is blamed.
    const given: { device: Device; address: PciAddress }[] = []
    for (const device of nodesAt(this.#guest, 'devices/*')) {
      const address = pciAddressOf(device)
      // The first console repeats its serial port.
      if (address && !builtIn.includes(device) && !device.ifNamed('console')) given.push({ device, address })
    }
    if (this.#isRehearsal && given.length > 1)
      given.sort((one, other) => turnToAddBuses(one.device) - turnToAddBuses(other.device))
    for (const { device, address } of given) this.#reserve(device, address)
    if (chipset) this.#takeCustomarySlots(chipset)
  }

  assignRest(): void {
    this.needs.forEach((need, device) => {
      if (!wantsPciAddress(device)) return
      const controller = device.ifNamed('controller')
      if (controller && isUsb2Part(controller)) this.#assignUsb2Part(controller, need)
      else this.#assign(device, need)
    })
  }

  #reserveChipset(chipset: Chipset): Device[] {
    for (const address of chipset.hidden) this.topology.reserve(address, PLAIN)
    return devicesOf(this.#guest, 'controller').filter((controller) => {
      const fixed = controller.is('index', '0') && chipset.addressOf(controller)
      if (!fixed) return false
      const { bus, slot, function: number } = pciAddressOf(controller) ?? fixed
      if (wantsPciAddress(controller)) setPciAddress(controller, fixed)
      else if (!this.#isRehearsal && (bus !== 0 || slot !== fixed.slot || number !== fixed.function))
        refuseMove(controller, fixed, this.#context)
      this.topology.reserve(fixed, PLAIN)
      return true
    })
  }

  #takeCustomarySlots(chipset: Chipset): void {
    const place = (device: Device, slots: readonly number[]): boolean => {
      const slot = slots.find((one) => !this.topology.isSlotTaken(one))
      if (slot === undefined) return false
      this.topology.reserve(onRootBus(slot), PLAIN, device)
      setPciAddress(device, onRootBus(slot))
      return true
    }
    const withCustoms = chipset.customarySlotsOf
      ? [...devicesOf(this.#guest, 'controller'), ...devicesOf(this.#guest, 'sound')]
      : []
    for (const device of withCustoms) {
      const slots = wantsPciAddress(device) ? chipset.customarySlotsOf?.(device) : undefined
      if (slots && place(device, slots) && device.is('model', 'ich9-uhci1'))
        device.ensure('address').set('multifunction', 'on')
    }
    // If its usual slot is taken, the primary video card gets another before any other device does.
    const [video] = devicesOf(this.#guest, 'video')
    const need = video && wantsPciAddress(video) && this.needs.get(video)
    if (video && need && !place(video, [chipset.videoSlot])) this.#assign(video, need)
  }

  #assign(device: Device, need: Need, wantedFunction?: number): void {
    const address = this.topology.reserveNext(need, device, wantedFunction)
    if (this.#isRehearsal) return
    if (address) setPciAddress(device, address)
    else refuseLackOfSlot(device, this.topology.models.length > 0, this.#context)
  }

  #assignUsb2Part(part: Device<'controller'>, need: Need): void {
    const number = USB2_FUNCTIONS[part.get('model') ?? 'none'] ?? 0
    this.#usb2Slots ??= usb2SlotsOf(this.#guest)
    const slot = this.#usb2Slots.get(part.get('index'))
    if (slot) {
      setPciAddress(part, { ...slot, function: number })
      this.#reserve(part, { ...slot, function: number })
    } else this.#assign(part, need, number)
    const address = pciAddressOf(part)
    if (address) this.#usb2Slots.set(part.get('index'), address)
    if (address && number === 0) part.ensure('address').set('multifunction', 'on')
  }

  #reserve(device: Device, given: PciAddress): void {
    const need = this.needs.get(device) ?? PLAIN
    const bus = this.topology.growTo(given.bus, need.plug)
    const address = bus === given.bus ? given : { ...given, bus }
    if (address.bus !== given.bus)
      device
        .ensure('address')
        .set('bus', formatHex(address.bus, 2), 'the port for its PCI bridge takes that number')
    const obstacle = this.topology.reserve(address, need, device)
    if (obstacle && !this.#isRehearsal) refuseAddress(device, address, obstacle, this.#context)
  }
}
