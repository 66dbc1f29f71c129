import type { RefusalCode } from '../../../codes.ts'
import { Context } from '../../../context.ts'
import { invalid } from '../../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../../legacy/rule.ts'
import type { ModelNode } from '../../../model.ts'
import { nodesAt, numberAt } from '../../../paths.ts'
import { boardOf, devicesOf } from '../../guest.ts'
import { addControllers, controllersOf, isUsb2Part } from '../controllers.ts'
import { builtInAddress, reserveChipset, takeCustomarySlots } from './chipsets.ts'
import { completePciControllers } from './controller-settings.ts'
import { pciAddressOf, pciNeeds, setPciAddress, wantsPciAddress } from './devices.ts'
import { MOST_BUSES, type Need, type PciAddress, Topology } from './topology.ts'

const USB2_FUNCTIONS = new Map(
  Object.entries({ 'ich9-uhci1': 0, 'ich9-uhci2': 1, 'ich9-uhci3': 2, 'ich9-ehci1': 7 }),
)

/** One round of handing out slots. libvirt makes two: a rehearsal that finds the buses, and the real one. */
class Round {
  readonly topology: Topology
  readonly #domain: ModelNode
  readonly #context: Context
  readonly #isRehearsal: boolean
  readonly #needs: Map<ModelNode, Need>
  /** Where each group of USB 2 controllers is, by its index. */
  readonly #usb2Slots = new Map<string | undefined, PciAddress>()

  constructor(domain: ModelNode, context: Context, isRehearsal: boolean) {
    const models = busModelsOf(domain)
    this.topology = new Topology(models, isRehearsal)
    this.#domain = domain
    this.#context = context
    this.#isRehearsal = isRehearsal
    this.#needs = pciNeeds(domain, models[0] === 'pcie-root')
  }

  reserveGiven(): void {
    const board = boardOf(this.#domain)
    // What is wrong is reported once, by the real round.
    reserveChipset(
      this.#domain,
      this.topology,
      this.#isRehearsal ? new Context(this.#context.settings, this.#context.target) : this.#context,
    )
    for (const device of nodesAt(this.#domain, 'devices/*')) {
      const address = pciAddressOf(device)
      if (
        !address ||
        builtInAddress(device, board) ||
        (device.name === 'console' && !this.#needs.has(device))
      )
        continue
      if (numberAt(device, 'address/@domain'))
        this.#refuse('invalid-address', 'a guest has only PCI domain 0', device)
      else this.#reserve(device, address)
    }
    takeCustomarySlots(this.#domain, this.topology)
    for (const part of devicesOf(this.#domain, 'controller').filter(isUsb2Part).reverse()) {
      const address = pciAddressOf(part)
      if (address) this.#usb2Slots.set(part.get('index'), address)
    }
  }

  assignRest(): void {
    for (const [device, need] of this.#needs) {
      if (!wantsPciAddress(device)) continue
      if (isUsb2Part(device)) this.#assignUsb2Part(device, need)
      else this.#assign(device, need)
    }
  }

  #assign(device: ModelNode, need: Need, wantedFunction?: number): void {
    const address = this.topology.reserveNext(need, wantedFunction)
    if (!address) this.#refuse('no-free-address', 'no PCI bus has a slot for this device', device)
    else if (!this.#isRehearsal) setPciAddress(device, address)
  }

  #assignUsb2Part(part: ModelNode, need: Need): void {
    const number = USB2_FUNCTIONS.get(part.get('model') ?? '') ?? 0
    const slot = this.#usb2Slots.get(part.get('index'))
    if (slot) {
      setPciAddress(part, { ...slot, function: number })
      this.#reserve(part, { ...slot, function: number })
    } else this.#assign(part, need, number)
    const address = pciAddressOf(part)
    if (address) this.#usb2Slots.set(part.get('index'), address)
    if (address && number === 0) part.ensure('address').set('multifunction', 'on')
  }

  #reserve(device: ModelNode, address: PciAddress): void {
    const problem = this.topology.reserve(address, this.#needs.get(device) ?? { plug: 'pci' })
    if (problem) this.#refuse(problem.code, problem.message, device)
  }

  #refuse(code: RefusalCode, message: string, device: ModelNode): void {
    if (!this.#isRehearsal) this.#context.legacyRefuse(code, message, device.child('address') ?? device)
  }
}

/** By index; a gap between the controllers is filled with the usual kind of bus. */
function busModelsOf(domain: ModelNode): string[] {
  const models: (string | undefined)[] = []
  for (const controller of controllersOf(domain, 'pci')) {
    const index = controller.number('index') ?? 0
    if (index < MOST_BUSES) models[index] = controller.get('model')
  }
  return Array.from(models, (model) => model ?? (models[0] === 'pcie-root' ? 'pcie-root-port' : 'pci-bridge'))
}

/** Adds the controllers that the devices need, with room for one more device to be plugged in later. */
const addNeededBuses: Rule = (domain, context) => {
  const round = new Round(domain, context, true)
  const { topology } = round
  const [root, ...given] = topology.models
  round.reserveGiven()
  if (root === 'pci-root' && !topology.isFull) topology.reserveNext({ plug: 'pci' })
  round.assignRest()
  if (root === 'pcie-root' && given.length === 0 && topology.models.length > 1)
    topology.reserveNext({ plug: 'pcie' })
  const present = new Set(controllersOf(domain, 'pci').map((controller) => controller.number('index')))
  // A new controller needs a slot too, which may take yet another bus.
  for (let index = 1; index < topology.models.length; index++) {
    if (!present.has(index)) topology.reserveNext({ plug: topology.models[index] ?? '' })
  }
  const { models } = topology
  addControllers(domain, 'pci', models.keys(), (index) => models[index])
}

const markSharedSlots: Rule = (domain) => {
  const placed = nodesAt(domain, 'devices/*').flatMap((device) => {
    const address = pciAddressOf(device)
    return address
      ? [{ device, slot: `${address.bus}:${address.slot}`, isFirst: address.function === 0 }]
      : []
  })
  const shared = new Set(placed.filter(({ isFirst }) => !isFirst).map(({ slot }) => slot))
  for (const { device, slot, isFirst } of placed)
    if (isFirst && shared.has(slot)) device.ensure('address').fill('multifunction', 'on')
}

export const assignPciAddresses: Rule = inOrder(
  each(
    'devices/controller',
    invalid(
      (controller) => controller.is('type', 'pci') && (controller.number('index') ?? 0) >= MOST_BUSES,
      'PCI buses are numbered up to 255',
    ),
  ),
  addNeededBuses,
  (domain, context) => {
    const round = new Round(domain, context, false)
    round.reserveGiven()
    round.assignRest()
  },
  markSharedSlots,
  completePciControllers,
)
