import type { Context } from '../../../context.ts'
import { mention } from '../../../rules/message.ts'
import { blame, Refusal } from '../../../rules/refusal.ts'
import { formatHex } from '../../../values/numbers.ts'
import type { Device } from '../../guest.ts'
import type { Obstacle, PciAddress } from './topology.ts'

const invalid = { code: 'invalid-address', driver: 'qemu' } as const
const noBus = new Refusal('pci-bus-absent', invalid)
const notRoot = new Refusal('pci-root-bus-only', invalid)
const wrongBus = new Refusal('pci-bus-model', invalid)
const noSlot = new Refusal('pci-slot-absent', invalid)
const chipsetsOwn = new Refusal('pci-address-of-chipset', invalid)
const movedOffChipset = new Refusal('pci-chipset-controller-moved', invalid)
const taken = new Refusal('pci-address-taken', { code: 'duplicate-address', driver: 'qemu' })
const noRoom = new Refusal('pci-none-free', { code: 'no-free-address', driver: 'qemu' })
const noPci = new Refusal('pci-absent', { code: 'no-free-address', driver: 'qemu' })

const LEAVE_IT = 'or remove the address so that libvirt picks one'

function written({ bus, slot, function: number }: PciAddress): string {
  return `${formatHex(bus, 2).slice(2)}:${formatHex(slot, 2).slice(2)}.${number}`
}

/** Says why a device cannot have the PCI address that it was given. */
export function refuseAddress(device: Device, at: PciAddress, obstacle: Obstacle, context: Context): void {
  const address = device.ensure('address')
  const refuse = (refusal: Refusal, setting: 'bus' | 'slot', reason: string, remedy: string): void =>
    context.refuse(refusal, { ...blame(address, setting), message: `${reason}; ${remedy}, ${LEAVE_IT}` })
  if (obstacle.kind === 'no-bus') {
    refuse(noBus, 'bus', `the guest has no PCI bus ${at.bus}`, 'add a PCI controller with that index')
  } else if (obstacle.kind === 'not-root') {
    refuse(notRoot, 'bus', `this <${device.name}> must be on the root bus`, "use bus='0'")
  } else if (obstacle.kind === 'wrong-bus') {
    const what = device.ifNamed('controller')?.get('model') ?? `<${device.name}>`
    refuse(
      wrongBus,
      'bus',
      `this ${what} cannot be plugged into bus ${at.bus}, a ${obstacle.bus.model}`,
      'use another bus',
    )
  } else if (obstacle.kind === 'no-slot') {
    const { model, firstSlot, lastSlot } = obstacle.bus
    const slots = lastSlot === 0 ? 'only slot 0' : `slots ${firstSlot} to ${lastSlot}`
    refuse(noSlot, 'slot', `bus ${at.bus}, a ${model}, has ${slots}, not ${at.slot}`, 'use another slot')
  } else if (obstacle.kind === 'taken' && obstacle.by) {
    const message = `PCI address ${written(at)} is taken by ${mention(obstacle.by)}; use another, ${LEAVE_IT}`
    context.refuse(taken, { node: address, message, other: obstacle.by })
  } else
    refuse(
      chipsetsOwn,
      'slot',
      `PCI address ${written(at)} belongs to the machine's chipset`,
      'use another slot',
    )
}

export function refuseMove(controller: Device, fixed: PciAddress, context: Context): void {
  const message = `this controller is part of the chipset, and always at ${written(fixed)}; remove the address`
  context.refuse(movedOffChipset, { node: controller.ensure('address'), message })
}

export function refuseLackOfSlot(device: Device, hasPci: boolean, context: Context): void {
  if (hasPci) {
    const message = `no PCI bus has a suitable slot for this <${device.name}>; add a controller that it can be plugged into`
    context.refuse(noRoom, { node: device, message })
    return
  }
  const what = device.source ? `this <${device.name}> needs` : `libvirt adds a <${device.name}> that needs`
  const remedy = device.source ? 'use a device for another bus' : "turn it off with model='none'"
  context.refuse(noPci, {
    node: device,
    message: `${what} PCI, which this machine type does not have; ${remedy}`,
  })
}
