import type { Device } from '../../guest.ts'
import type { ControllerModel } from '../controllers.ts'

/** The kind of slot that a device needs: plain PCI, PCI Express, or one that takes this model of controller. */
export type Plug = 'pci' | 'pcie' | ControllerModel

export interface Need {
  readonly plug: Plug
  /** It must sit on the root bus. */
  readonly integrated?: boolean
}

export interface PciAddress {
  readonly bus: number
  readonly slot: number
  readonly function: number
}

export function onRootBus(slot: number, number = 0): PciAddress {
  return { bus: 0, slot, function: number }
}

/** Why a device cannot have an address. */
export type Obstacle =
  | { readonly kind: 'no-bus' | 'not-root' }
  | { readonly kind: 'wrong-bus' | 'no-slot'; readonly bus: Bus }
  /** `by` is undefined when the chipset uses the address. */
  | { readonly kind: 'taken'; readonly by: Device | undefined }

interface BusModel {
  readonly takes: readonly Plug[]
  readonly firstSlot: number
  readonly lastSlot: number
  /** Whether libvirt puts devices here by itself. It does so only on buses that support hotplug. */
  readonly isForDevices: boolean
}

function busModel(
  takes: readonly Plug[],
  firstSlot: number,
  lastSlot: number,
  isForDevices: boolean,
): BusModel {
  return { takes, firstSlot, lastSlot, isForDevices }
}

const PORT = busModel(['pcie', 'pcie-switch-upstream-port', 'pcie-to-pci-bridge'], 0, 0, true)

const BUS_MODELS = new Map<ControllerModel, BusModel>([
  ['pci-root', busModel(['pci', 'pci-bridge', 'pci-expander-bus'], 1, 31, true)],
  ['pci-bridge', busModel(['pci', 'pci-bridge'], 1, 31, true)],
  ['pci-expander-bus', busModel(['pci', 'pci-bridge'], 0, 31, true)],
  ['pcie-root', busModel(['pcie', 'pcie-root-port', 'dmi-to-pci-bridge', 'pcie-expander-bus'], 1, 31, false)],
  ['dmi-to-pci-bridge', busModel(['pci', 'pci-bridge'], 0, 31, false)],
  ['pcie-to-pci-bridge', busModel(['pci', 'pci-bridge'], 1, 31, true)],
  ['pcie-root-port', PORT],
  ['pcie-switch-downstream-port', PORT],
  ['pcie-switch-upstream-port', busModel(['pcie-switch-downstream-port'], 0, 31, false)],
  ['pcie-expander-bus', busModel(['pcie-root-port', 'dmi-to-pci-bridge'], 0, 31, false)],
])

export const MOST_BUSES = 256

interface Bus extends BusModel {
  readonly model: ControllerModel
  /** For each slot, a bit for each function in use. */
  readonly functions: (number | undefined)[]
  /** A bit for each slot that holds root ports. These share a slot with each other, but with nothing else. */
  sharedSlots: number
}

function isEndpoint(plug: Plug): boolean {
  return plug === 'pci' || plug === 'pcie'
}

/** A guest's PCI buses, and which of their slots are taken. */
export class Topology {
  readonly #buses: Bus[] = []
  readonly #models: ControllerModel[] = []
  readonly #grows: boolean
  /** The kinds of slot that have run out for good. */
  readonly #exhausted: Plug[] = []
  readonly #hasSeveralRoots: boolean
  /** The device at each address, keyed by bus, slot and function. */
  readonly #holders = new Map<number, Device>()

  /** With `grows`, buses are added as they are needed, which shows what controllers the guest lacks. */
  constructor(models: readonly ControllerModel[], grows: boolean, hasSeveralRoots: boolean) {
    this.#hasSeveralRoots = hasSeveralRoots
    for (const model of models) this.#addBus(model)
    this.#grows = grows
  }

  /** The model of each bus. The list grows with the buses. */
  get models(): readonly ControllerModel[] {
    return this.#models
  }

  /** The devices with function 0 whose slot has other functions in use. */
  firstInSharedSlots(): Device[] {
    const found: Device[] = []
    for (const [place, device] of this.#holders) {
      const used = this.#buses[place >> 8]?.functions[(place >> 3) % 32] ?? 0
      if (place % 8 === 0 && used > 1) found.push(device)
    }
    return found
  }

  get isFull(): boolean {
    for (const { firstSlot, lastSlot, functions } of this.#buses)
      for (let slot = firstSlot; slot <= lastSlot; slot++) if (!functions[slot]) return false
    return true
  }

  isSlotTaken(slot: number): boolean {
    return Boolean(this.#buses[0]?.functions[slot])
  }

  /** Adds the buses up to a given one. Returns the bus to use, which is the next one if a bridge's port took its number. */
  growTo(index: number, plug: Plug): number {
    if (!this.#grows || index < this.#buses.length) return index
    let wanted = index
    if (plug === 'pci' && !this.#buses.some((bus) => bus.takes.includes('pci-bridge'))) {
      if (index === this.#buses.length) wanted++
      // A guest with only PCI Express needs a bridge, and a port that is kept for that bridge.
      this.#addBus('pcie-root-port', ['pcie-to-pci-bridge'])
      this.#addBus('pcie-to-pci-bridge')
    }
    const model = this.#modelFor(plug)
    while (model && this.#buses.length <= wanted) this.#addBus(model)
    return wanted
  }

  /** Reserves an address for a device or for the chipset, or returns why that is not possible. */
  reserve(address: PciAddress, { plug, integrated }: Need, device?: Device): Obstacle | undefined {
    const bus = this.#buses[address.bus]
    if (!bus) return { kind: 'no-bus' }
    if (integrated && address.bus !== 0) return { kind: 'not-root' }
    const fits =
      bus.takes.includes(plug) || ((isEndpoint(plug) || plug === 'pci-bridge') && bus.takes.some(isEndpoint))
    if (!fits) return { kind: 'wrong-bus', bus }
    if (address.slot < bus.firstSlot || address.slot > bus.lastSlot) return { kind: 'no-slot', bus }
    const used = bus.functions[address.slot] ?? 0
    const place = (address.bus * 32 + address.slot) * 8 + address.function
    if (used & (1 << address.function)) return { kind: 'taken', by: this.#holders.get(place) }
    if (device) this.#holders.set(place, device)
    if (!used && plug === 'pcie-root-port') bus.sharedSlots |= 1 << address.slot
    bus.functions[address.slot] = used | (1 << address.function)
    return undefined
  }

  /** Reserves the first suitable address, if there is one. */
  reserveNext(need: Need, device?: Device, wantedFunction = 0): PciAddress | undefined {
    if (this.#exhausted.includes(need.plug)) return undefined
    const address = this.#findFree(need, wantedFunction) ?? this.#onNewBus(need.plug, wantedFunction)
    if (!address && !need.integrated && (!this.#grows || this.#buses.length >= MOST_BUSES))
      this.#exhausted.push(need.plug)
    return address && !this.reserve(address, need, device) ? address : undefined
  }

  #findFree({ plug, integrated }: Need, wantedFunction: number): PciAddress | undefined {
    let index = -1
    for (const bus of this.#buses) {
      index++
      const suits = integrated
        ? index === 0
        : bus.takes.includes(plug) && (bus.isForDevices || !isEndpoint(plug))
      for (let slot = bus.firstSlot; suits && slot <= bus.lastSlot; slot++) {
        const used = bus.functions[slot] ?? 0
        if (!used) return { bus: index, slot, function: wantedFunction }
        if (plug === 'pcie-root-port' && bus.sharedSlots & (1 << slot) && used !== 0xff) {
          return { bus: index, slot, function: Math.log2(~used & (used + 1)) }
        }
      }
    }
    return undefined
  }

  #onNewBus(plug: Plug, wantedFunction: number): PciAddress | undefined {
    const count = this.#buses.length
    if (!this.#grows || count >= MOST_BUSES) return undefined
    this.growTo(count, plug)
    const last = this.#buses.at(-1)
    return last && this.#buses.length > count
      ? { bus: this.#buses.length - 1, slot: last.firstSlot, function: wantedFunction }
      : undefined
  }

  #modelFor(plug: Plug): ControllerModel | undefined {
    if (plug === 'pci') return this.#hasSeveralRoots ? 'pci-root' : 'pci-bridge'
    if (plug === 'pci-bridge') return this.#buses[0]?.model === 'pcie-root' ? 'dmi-to-pci-bridge' : undefined
    return PORT.takes.includes(plug) ? 'pcie-root-port' : undefined
  }

  #addBus(model: ControllerModel, takes?: Plug[]): void {
    const { takes: usual, firstSlot, lastSlot, isForDevices } = BUS_MODELS.get(model) ?? PORT
    this.#models.push(model)
    this.#buses.push({
      takes: takes ?? usual,
      firstSlot,
      lastSlot,
      isForDevices,
      model,
      functions: new Array(lastSlot + 1),
      sharedSlots: 0,
    })
  }
}
