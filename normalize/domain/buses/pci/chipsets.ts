import type { Context } from '../../../context.ts'
import type { ModelNode } from '../../../model.ts'
import { formatHex } from '../../../values/numbers.ts'
import { type Board, boardOf, devicesOf } from '../../guest.ts'
import { pciAddressOf, setPciAddress, wantsPciAddress } from './devices.ts'
import type { Need, PciAddress, Topology } from './topology.ts'

const ON_BOARD: Need = { plug: 'pci' }
const BUILT_IN: Need = { plug: 'pci', builtIn: true }

function onRootBus(slot: number, number = 0): PciAddress {
  return { bus: 0, slot, function: number }
}

/** The fixed place of a controller that is part of the chipset. */
export function builtInAddress(device: ModelNode, board: Board): PciAddress | undefined {
  if (device.name !== 'controller' || !device.is('index', '0')) return undefined
  if (board === 'q35') return device.is('type', 'sata') ? onRootBus(0x1f, 2) : undefined
  if (board !== 'i440fx') return undefined
  if (device.is('type', 'ide')) return onRootBus(1, 1)
  return device.is('model', 'piix3-uhci') ? onRootBus(1, 2) : undefined
}

/** The functions of the chipset that no element describes. */
const HIDDEN: Partial<Record<Board, PciAddress[]>> = {
  i440fx: [onRootBus(1, 0), onRootBus(1, 3)],
  q35: [onRootBus(0x1f, 0), onRootBus(0x1f, 3)],
}

export function reserveChipset(domain: ModelNode, topology: Topology, context: Context): void {
  const board = boardOf(domain)
  for (const address of HIDDEN[board] ?? []) topology.reserve(address, BUILT_IN)
  for (const controller of devicesOf(domain, 'controller')) {
    const fixed = builtInAddress(controller, board)
    if (!fixed) continue
    const given = pciAddressOf(controller) ?? fixed
    if (given.bus === 0 && given.slot === fixed.slot && given.function === fixed.function) {
      if (wantsPciAddress(controller)) setPciAddress(controller, fixed)
    } else {
      const message = `this controller is part of the chipset, in slot ${formatHex(fixed.slot, 2)}, function ${fixed.function}`
      context.legacyRefuse('invalid-address', message, controller.ensure('address'))
    }
    topology.reserve(fixed, BUILT_IN)
  }
}

/** Gives devices the slots that they have on the real board, where those are free. */
export function takeCustomarySlots(domain: ModelNode, topology: Topology): void {
  const board = boardOf(domain)
  const place = (device: ModelNode, ...slots: number[]): ModelNode | undefined => {
    const slot = slots.find((one) => !topology.isSlotTaken(one))
    if (slot === undefined || !wantsPciAddress(device)) return undefined
    topology.reserve(onRootBus(slot), ON_BOARD)
    return setPciAddress(device, onRootBus(slot))
  }
  const [video] = devicesOf(domain, 'video')
  if (video && !video.child('model')?.is('type', 'none', 'ramfb') && board !== 'arm-virt')
    place(video, board === 'q35' ? 1 : 2)
  if (board !== 'q35') return
  for (const controller of devicesOf(domain, 'controller')) {
    if (controller.is('model', 'ich9-uhci1')) place(controller, 0x1d, 0x1a)?.set('multifunction', 'on')
    if (controller.is('model', 'dmi-to-pci-bridge')) place(controller, 0x1e)
  }
  for (const sound of devicesOf(domain, 'sound')) if (sound.is('model', 'ich9')) place(sound, 0x1b)
}
