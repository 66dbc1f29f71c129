import type { RefusalCode } from '../../../codes.ts'

/** What a device needs of a slot: an ordinary PCI or PCI Express one, or one for a controller of some model. */
export type Plug = string

export interface Need {
  readonly plug: Plug
  /** It must sit on the root bus. */
  readonly integrated?: boolean
  /** It is part of the chipset. */
  readonly builtIn?: boolean
}

export interface PciAddress {
  readonly bus: number
  readonly slot: number
  readonly function: number
}

interface BusModel {
  readonly takes: readonly Plug[]
  readonly firstSlot: number
  readonly lastSlot: number
  /** libvirt puts devices only where they could be unplugged again. */
  readonly isForDevices: boolean
}

function busModel(takes: string, firstSlot: number, lastSlot: number, isForDevices: boolean): BusModel {
  return { takes: takes.split(' '), firstSlot, lastSlot, isForDevices }
}

const PORT = busModel('pcie pcie-switch-upstream-port pcie-to-pci-bridge', 0, 0, true)

const BUS_MODELS = new Map([
  ['pci-root', busModel('pci pci-bridge pci-expander-bus', 1, 31, true)],
  ['pci-bridge', busModel('pci pci-bridge', 1, 31, true)],
  ['pci-expander-bus', busModel('pci pci-bridge', 0, 31, true)],
  ['pcie-root', busModel('pcie pcie-root-port dmi-to-pci-bridge pcie-expander-bus', 1, 31, false)],
  ['dmi-to-pci-bridge', busModel('pci pci-bridge', 0, 31, false)],
  ['pcie-to-pci-bridge', busModel('pci pci-bridge', 1, 31, true)],
  ['pcie-root-port', PORT],
  ['pcie-switch-downstream-port', PORT],
  ['pcie-switch-upstream-port', busModel('pcie-switch-downstream-port', 0, 31, false)],
  ['pcie-expander-bus', busModel('pcie-root-port dmi-to-pci-bridge', 0, 31, false)],
])

export const MOST_BUSES = 256

interface Bus extends BusModel {
  readonly model: string
  /** For each slot, a bit for each function in use. */
  readonly functions: number[]
  /** Root ports share a slot with each other, and with nothing else. */
  readonly sharedSlots: Set<number>
}

function isEndpoint(plug: Plug): boolean {
  return plug === 'pci' || plug === 'pcie'
}

/** A guest's PCI buses, and which of their slots are taken. */
export class Topology {
  readonly #buses: Bus[] = []
  readonly #grows: boolean
  /** The plugs for which there will never be a slot again. */
  readonly #exhausted = new Set<Plug>()
  /** The root bus's functions that the chipset has, eight to a slot. */
  readonly #builtIn = new Set<number>()

  /** One that grows adds buses as they are needed, to find out which controllers the guest lacks. */
  constructor(models: readonly string[], grows: boolean) {
    for (const model of models) this.#addBus(model)
    this.#grows = grows
  }

  get models(): string[] {
    return this.#buses.map(({ model }) => model)
  }

  get isFull(): boolean {
    return this.#buses.every((bus) => slotsOf(bus).every((slot) => bus.functions[slot]))
  }

  isSlotTaken(slot: number): boolean {
    return Boolean(this.#buses[0]?.functions[slot])
  }

  /** Takes a given address, or says why it cannot be had. */
  reserve(
    address: PciAddress,
    { plug, integrated, builtIn }: Need,
  ): { code: RefusalCode; message: string } | undefined {
    if (this.#grows) this.#growTo(address.bus, plug)
    const bus = this.#buses[address.bus]
    const invalid = (message: string): { code: RefusalCode; message: string } => ({
      code: 'invalid-address',
      message,
    })
    if (!bus) return invalid(`the guest has no PCI bus ${address.bus}`)
    if (integrated && address.bus !== 0) return invalid('this device must be on the root bus')
    const fits =
      bus.takes.includes(plug) || ((isEndpoint(plug) || plug === 'pci-bridge') && bus.takes.some(isEndpoint))
    if (!fits) return invalid(`this device cannot be plugged into bus ${address.bus}, a ${bus.model}`)
    if (address.slot < bus.firstSlot || address.slot > bus.lastSlot) {
      const slots = bus.lastSlot === 0 ? 'only slot 0' : `slots ${bus.firstSlot} to ${bus.lastSlot}`
      return invalid(`bus ${address.bus}, a ${bus.model}, has ${slots}`)
    }
    const used = bus.functions[address.slot] ?? 0
    const place = address.bus === 0 ? address.slot * 8 + address.function : -1
    if (this.#builtIn.has(place)) return invalid("this PCI address is the chipset's own")
    if (builtIn) this.#builtIn.add(place)
    if (used & (1 << address.function))
      return { code: 'duplicate-address', message: 'another device has this PCI address' }
    if (!used && plug === 'pcie-root-port') bus.sharedSlots.add(address.slot)
    bus.functions[address.slot] = used | (1 << address.function)
    return undefined
  }

  /** Takes the first address that suits, if there is one. */
  reserveNext(need: Need, wantedFunction = 0): PciAddress | undefined {
    if (this.#exhausted.has(need.plug)) return undefined
    const address = this.#findFree(need, wantedFunction) ?? this.#onNewBus(need.plug, wantedFunction)
    if (!address && !need.integrated && (!this.#grows || this.#buses.length >= MOST_BUSES))
      this.#exhausted.add(need.plug)
    return address && !this.reserve(address, need) ? address : undefined
  }

  #findFree({ plug, integrated }: Need, wantedFunction: number): PciAddress | undefined {
    for (const [index, bus] of this.#buses.entries()) {
      const suits = integrated
        ? index === 0
        : bus.takes.includes(plug) && (bus.isForDevices || !isEndpoint(plug))
      for (let slot = bus.firstSlot; suits && slot <= bus.lastSlot; slot++) {
        const used = bus.functions[slot] ?? 0
        if (!used) return { bus: index, slot, function: wantedFunction }
        if (plug === 'pcie-root-port' && bus.sharedSlots.has(slot) && used !== 0xff) {
          return { bus: index, slot, function: Math.log2(~used & (used + 1)) }
        }
      }
    }
    return undefined
  }

  #onNewBus(plug: Plug, wantedFunction: number): PciAddress | undefined {
    const count = this.#buses.length
    if (!this.#grows || count >= MOST_BUSES) return undefined
    this.#growTo(count, plug)
    const last = this.#buses.at(-1)
    return last && this.#buses.length > count
      ? { bus: this.#buses.length - 1, slot: last.firstSlot, function: wantedFunction }
      : undefined
  }

  #growTo(index: number, plug: Plug): void {
    if (index < this.#buses.length) return
    if (plug === 'pci' && !this.#buses.some((bus) => bus.takes.includes('pci-bridge'))) {
      // A guest with only PCI Express needs a bridge, and a port that is kept for that bridge.
      this.#addBus('pcie-root-port', ['pcie-to-pci-bridge'])
      this.#addBus('pcie-to-pci-bridge')
    }
    const model = this.#modelFor(plug)
    while (model && this.#buses.length <= index) this.#addBus(model)
  }

  #modelFor(plug: Plug): string | undefined {
    if (plug === 'pci') return 'pci-bridge'
    if (plug === 'pci-bridge') return this.#buses[0]?.model === 'pcie-root' ? 'dmi-to-pci-bridge' : undefined
    return PORT.takes.includes(plug) ? 'pcie-root-port' : undefined
  }

  #addBus(model: string, takes?: Plug[]): void {
    const { takes: usual, firstSlot, lastSlot, isForDevices } = BUS_MODELS.get(model) ?? PORT
    this.#buses.push({
      takes: takes ?? usual,
      firstSlot,
      lastSlot,
      isForDevices,
      model,
      functions: [],
      sharedSlots: new Set(),
    })
  }
}

function slotsOf({ firstSlot, lastSlot }: Bus): number[] {
  return Array.from({ length: lastSlot - firstSlot + 1 }, (_, index) => firstSlot + index)
}
