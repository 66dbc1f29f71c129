import type { NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { pciAddressOf } from '../buses/pci/devices.ts'
import { devicesOf, type GuestView } from '../guest.ts'
import { enablesUsb, precedesLibvirt, rootBusOf } from './buses.ts'
import { onOptions, type RawOption } from './command-line.ts'
import { qemuDevices } from './device-names.ts'

const FUNCTIONS = 8
const SLOTS = 32
/** libvirt fills the root bus from the bottom, and the chipset from the top. */
const FIRST_SPARE_SLOT = 0x10

/** A place on a bus as QEMU counts it, slot * 8 + function. Text gives the two in hexadecimal, as in '1f.2'. */
export function placeOf(address: string, isNumber: boolean): number | undefined {
  if (isNumber) return Number(address)
  const [, slot, number = '0'] = /^(?:0x)?([\da-f]+)(?:\.(?:0x)?([\da-f]+))?$/i.exec(address) ?? []
  const [whichSlot, whichFunction] = [Number.parseInt(slot ?? '', 16), Number.parseInt(number, 16)]
  return whichSlot < SLOTS && whichFunction < FUNCTIONS ? whichSlot * FUNCTIONS + whichFunction : undefined
}

export function placeInWords(place: number): string {
  const slot = `slot 0x${Math.floor(place / FUNCTIONS).toString(16)}`
  return place % FUNCTIONS === 0 ? slot : `function ${place % FUNCTIONS} of ${slot}`
}

/** Who has each place on a bus. The chipset's own functions have no node. */
export type Occupants = Map<number, NodeView | undefined>

export function chipsetOf(guest: GuestView, { board }: Target): Occupants {
  // The older PC has its power management function only with ACPI.
  const hasAll = board.name !== 'i440fx' || nodesAt(guest, 'features/acpi').length > 0
  const hidden = board.chipset?.hidden.filter((one) => hasAll || one.function === 0) ?? []
  return new Map(
    [0, ...hidden.map((one) => one.slot * FUNCTIONS + one.function)].map((place) => [place, undefined]),
  )
}

export function devicesOnBus(guest: GuestView, bus: number): Occupants {
  const occupants: Occupants = new Map()
  for (const device of nodesAt(guest, 'devices/*')) {
    const address = pciAddressOf(device)
    if (address?.bus === bus) occupants.set(address.slot * FUNCTIONS + address.function, device)
  }
  return occupants
}

function freePlace(firstSlot: number, ...all: Occupants[]): number | undefined {
  for (let place = firstSlot * FUNCTIONS; place < SLOTS * FUNCTIONS; place += FUNCTIONS)
    if (!all.some((occupants) => occupants.has(place))) return place
  return undefined
}

function isPciDevice(option: RawOption): boolean {
  return qemuDevices().get(option.driver ?? '') === 'pci'
}

/** A PC makes these cards itself, before any -device. */
function isBoardCard(option: RawOption, { isX86 }: Target): boolean {
  const kind = option.get('')
  if (!isX86 || kind === 'none' || option.get('addr')) return false
  return option.name === 'vga' || option.name === 'nic' || (option.name === 'net' && kind === 'nic')
}

function isMoved(options: readonly RawOption[], guest: GuestView): boolean {
  const overridden = nodesAt(guest, 'qemu:override/qemu:device/qemu:frontend/qemu:property')
  return (
    overridden.some((property) => property.is('name', 'addr', 'bus')) ||
    options.some(({ name, value }) => /^(set|global)$/.test(name) && /\.(addr|bus)=/.test(value))
  )
}

/** Creates the raw devices of the root bus in QEMU's order, and finds those that land on another. */
function* slotsTaken(options: readonly RawOption[], guest: GuestView, target: Target): Iterable<Offence> {
  const root = rootBusOf(target)
  if (!root || isMoved(options, guest)) return
  const devices = options.filter((option) => isPciDevice(option) && (option.get('bus') ?? root) === root)
  const early = [
    ...options.filter((option) => isBoardCard(option, target)),
    ...devices.filter((device) => precedesLibvirt(device, target)),
  ]
  const late = devices.filter((device) => !precedesLibvirt(device, target))
  const [created, libvirts] = [chipsetOf(guest, target), devicesOnBus(guest, 0)]
  const asked: Occupants = new Map(
    devices.map((device) => [placeOf(device.get('addr') ?? '', device.isNumber('addr')) ?? 0, device.node]),
  )
  for (const [index, option] of [...early, ...late].entries()) {
    const address = option.get('addr')
    const chosen = index < early.length ? freePlace(0, created) : freePlace(0, created, libvirts)
    const place = address === undefined ? chosen : placeOf(address, option.isNumber('addr'))
    if (place === undefined) continue
    const other = created.get(place) ?? libvirts.get(place)
    if (!other && !created.has(place)) {
      created.set(place, option.node)
      continue
    }
    // The later devices are judged as if this one had moved to its spare slot.
    const spare = freePlace(FIRST_SPARE_SLOT, created, libvirts, asked)
    if (spare !== undefined) asked.set(spare, option.node)
    yield clash(option, place, other, spare)
  }
}

function clash(
  option: RawOption,
  place: number,
  other: NodeView | undefined,
  spare: number | undefined,
): Offence {
  const holder = other ? mention(other) : 'the chipset'
  if (option.name !== 'device') {
    const element = option.name === 'vga' ? '<video>' : '<interface>'
    return option.offence(
      `'-${option.name}' puts a card in PCI ${placeInWords(place)}, which ${holder} needs; remove this, and describe the card with ${element}`,
      { other },
    )
  }
  const free = spare === undefined ? undefined : `addr=0x${(spare / FUNCTIONS).toString(16)}`
  const remedy = free && !option.isJson ? `give it ${free}` : "give it a free slot as its 'addr'"
  const reason =
    option.get('addr') === undefined
      ? `with no 'addr' this device takes PCI ${placeInWords(place)} from ${holder}`
      : `PCI ${placeInWords(place)} is taken by ${holder}`
  const replacement =
    free && !option.isJson ? `${option.value.replace(/,addr=[^,]*/g, '')},${free}` : undefined
  return option.offence(`${reason}; ${remedy}`, { other, replacement })
}

function* badAddresses(options: readonly RawOption[]): Iterable<Offence> {
  for (const device of options.filter(isPciDevice)) {
    const address = device.get('addr')
    if (address !== undefined && placeOf(address, device.isNumber('addr')) === undefined)
      yield device.offence(
        "'addr' is a slot up to 1f with an optional function up to 7, in hexadecimal; write it as in addr=0x10 or addr=10.1",
      )
  }
}

function* secondChipsetUsb(
  options: readonly RawOption[],
  guest: GuestView,
  { board }: Target,
): Iterable<Offence> {
  const other = devicesOf(guest, 'controller').find(
    (controller) => controller.is('model', 'piix3-uhci') && pciAddressOf(controller)?.slot === 1,
  )
  const option = board.name === 'i440fx' ? options.find(enablesUsb) : undefined
  if (option && other)
    yield option.offence(
      `'-${option.name}' adds the chipset's USB controller, which is already ${mention(other)}; remove this`,
      { other },
    )
}

export const slotRules: readonly RuleSet[] = [
  rulesFor('domain/qemu:commandline', {
    driver: 'qemu',
    refusals: {
      'raw-slot-taken': onOptions(slotsTaken),
      'raw-bad-address': onOptions(badAddresses),
      'raw-second-usb': onOptions(secondChipsetUsb),
    },
  }),
]
