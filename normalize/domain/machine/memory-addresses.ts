import type { NodeView } from '../../model.ts'
import { nodeAt, numberAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type DeviceView, devicesOf, guestOf } from '../guest.ts'
import { GIB, MIB } from './amounts.ts'
import { kibibytesAt } from './memory.ts'

/** Where a memory device lies in the guest's physical memory, in bytes. */
interface Range {
  readonly address: NodeView
  readonly start: bigint
  readonly end: bigint
}

function rangeOf(device: DeviceView<'memory'>): Range | undefined {
  const address = device.is('model', 'dimm', 'nvdimm')
    ? device.child('address')
    : nodeAt(device, 'target/address')
  const start = BigInt(address?.get('base') ?? 0)
  if (!address || start === 0n) return undefined
  return { address, start, end: start + kibibytesAt(device, 'target/size') * 1024n }
}

const hex = (address: bigint): string => `0x${address.toString(16)}`

function* overlappingDevices(modules: readonly DeviceView<'memory'>[]): Iterable<Offence> {
  const ranges = modules.flatMap((one) => rangeOf(one) ?? []).sort((a, b) => Number(a.start - b.start))
  let furthest: Range | undefined
  for (const range of ranges) {
    if (furthest && range.start < furthest.end) {
      const other = furthest.address
      const message = `this memory overlaps the memory at ${mention(other)}, which ends at ${hex(furthest.end)}; move 'base' there or higher, or remove it`
      yield { node: range.address, setting: 'base', message, other }
    }
    if (!furthest || range.end > furthest.end) furthest = range
  }
}

/** From about here on, QEMU may move the whole area to avoid a range that AMD processors reserve. */
const MOVES_AREA = 512n * GIB

/** On a PC, memory devices lie above 4 GiB, in an area of <maxMemory> and 1 GiB for each slot. */
function* misplacedOnPc(device: DeviceView<'memory'>, { board }: Target): Iterable<Offence> {
  const range = rangeOf(device)
  if (!range || (board.name !== 'i440fx' && board.name !== 'q35')) return
  const guest = guestOf(device)
  const most = kibibytesAt(guest, 'maxMemory')
  const limit = (most + BigInt((numberAt(guest, 'maxMemory/@slots') ?? 0) + 5) * GIB) * 1024n
  const isOutside = range.start < 4n * GIB * 1024n || (most > 0n && most < MOVES_AREA && range.end > limit)
  const isUnaligned = device.is('model', 'dimm') && range.start % (2n * MIB * 1024n) > 0n
  if (!isOutside && !isUnaligned) return
  const reason = isOutside ? 'is outside the area for memory devices' : 'is not a multiple of 2 MiB'
  const message = `${hex(range.start)} ${reason}; remove 'base', and QEMU finds a place`
  yield { node: range.address, setting: 'base', message }
}

export const memoryAddressRules: readonly RuleSet[] = [
  rulesFor('domain/devices/memory', {
    refusals: {
      'dimm-slot-taken': {
        code: 'duplicate-address',
        distinct: 'address/@slot',
        when: "address/@type = 'dimm'",
        message: 'memory slot {$value} is taken by {$other}; use another, or remove <address>',
      },
      'dimm-base-taken': {
        code: 'duplicate-address',
        distinct: 'address/@base',
        when: "address[@type = 'dimm' and @base > 0]",
        message: "{$other} starts at {$value} too; move 'base', or remove it",
      },
      'memory-devices-overlap': {
        code: 'duplicate-address',
        atDefineSince: '9.8.0',
        // Checked once for all of the guest's memory devices.
        find: (device) =>
          device === devicesOf(device, 'memory')[1] ? overlappingDevices(devicesOf(device, 'memory')) : [],
      },
    },
  }),
  rulesFor('domain/devices/memory', {
    driver: 'qemu',
    refusals: { 'memory-device-misplaced': { code: 'fails-to-start', find: misplacedOnPc } },
  }),
]
