import { type Device, devicesOf, type Guest } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { isAt, valueAt } from '../../normalize/paths.ts'
import type { Target } from '../../normalize/target.ts'
import { type Piece, pieceOf } from '../draft.ts'
import { devicesIn } from '../drift.ts'
import { busOf, busServedBy, pciAddress, placeTakenBy } from './addresses.ts'

const PORTS = ['pcie-root-port', 'pcie-switch-downstream-port'] as const
const BRIDGES = ['pci-root', 'pci-bridge', 'pcie-to-pci-bridge'] as const

type Controller = Device<'controller'>

/** On the root bus, the slots before this one are the chipset's and the first video card's. */
const FIRST_ROOT_SLOT = 3
const SLOTS = 32

export function isPort(controller: Controller | undefined): boolean {
  return controller?.is('model', ...PORTS) ?? false
}

export function controllersByBus(guest: ModelNode): Map<string | undefined, Controller> {
  return new Map(devicesOf(guest, 'controller').map((controller) => [busServedBy(controller), controller]))
}

/** The buses and addresses of a running guest, as devices leave and come. */
export class Slots {
  readonly #guest: Guest
  /** The i440fx's root bus tells the guest of a new device through ACPI. */
  readonly #hasRootHotplug: boolean
  readonly #controllers: Map<string | undefined, Controller>
  readonly #taken = new Set<string>()

  constructor(guest: Guest, { isX86 }: Target) {
    this.#hasRootHotplug = !isX86 || isAt(guest, 'features/acpi')
    this.#guest = guest
    this.#controllers = controllersByBus(guest)
    for (const device of devicesIn(guest)) {
      const address = device.child('address')
      if (address) this.take(device, pieceOf(address))
    }
  }

  take(device: Device, address: Piece): void {
    this.#taken.add(placeTakenBy(device, address))
    const controller = device.ifNamed('controller')
    if (controller) this.#controllers.set(busServedBy(controller), controller)
  }

  release(device: Device, address: Piece): void {
    this.#taken.delete(placeTakenBy(device, address))
  }

  isTaken(device: Device, address: Piece): boolean {
    return this.#taken.has(placeTakenBy(device, address))
  }

  /** Why nothing can be plugged in or out at an address, whether or not it is taken. */
  obstacleAt(device: Device, address: Piece): string | undefined {
    const { type, function: number = '0', multifunction } = address.settings
    if (type === 'ccw' || type === 'dimm') return undefined
    const bus = busOf(device, address)
    if (!bus) return `an address of type '${type}' has no hot-plug`
    const controller = this.#controllers.get(bus)
    if (!controller) return `the running guest has no controller for its bus (${bus})`
    if (type !== 'pci') return undefined
    if (Number(number) > 0 || multifunction === 'on') return 'it shares its PCI slot with other devices'
    return this.#hasHotplug(controller)
      ? undefined
      : `its PCI bus, a ${controller.get('model')}, has no hot-plug`
  }

  /** The addresses at which a PCI Express or an ordinary PCI device can be plugged in, on the buses that pass a test. */
  *pciAddresses(isExpress: boolean, isUsable: (controller: Controller) => boolean): Generator<Piece> {
    for (const controller of devicesOf(this.#guest, 'controller')) {
      if (!this.#hasHotplug(controller) || isPort(controller) !== isExpress || !isUsable(controller)) continue
      const bus = controller.number('index') ?? 0
      if (isExpress) yield pciAddress(bus, 0)
      // A further root bus of a pSeries guest is reserved for host devices.
      else if (bus === 0 || !controller.is('model', 'pci-root'))
        for (let slot = bus === 0 ? FIRST_ROOT_SLOT : 1; slot < SLOTS; slot++) yield pciAddress(bus, slot)
    }
  }

  #hasHotplug(controller: Controller): boolean {
    if (!controller.is('model', ...PORTS, ...BRIDGES) || valueAt(controller, 'target/@hotplug') === 'off')
      return false
    return !controller.is('model', 'pci-root') || this.#hasRootHotplug
  }
}
