import { fillAt, numberAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { devicesOf, type GuestView, guestOf } from '../guest.ts'
import { roundedUp } from './amounts.ts'
import { kibibytesAt, numaCellsOf, pluggedMemory } from './memory.ts'

/** Memory is plugged into a NUMA cell, so a guest that has none gets one. */
const addCellForHotplug: Step<'domain/maxMemory'> = (most, { target }) => {
  const guest = guestOf(most)
  const size = kibibytesAt(guest, 'memory') - pluggedMemory(guest)
  if (!target.isAtLeast('9.6.0') || target.board.name === 's390-ccw') return
  if (kibibytesAt(most, '.') === 0n || numaCellsOf(guest).length > 0 || size <= 0n) return
  guest.ensure('cpu').ensure('numa').add('cell', { id: 0, memory: size, unit: 'KiB' })
  for (const device of devicesOf(guest, 'memory'))
    if (device.is('model', 'dimm', 'nvdimm', 'virtio-mem')) fillAt(device, 'target/node', 0)
}

function leavesNoRoom(guest: GuestView, { board }: Target): boolean {
  const aligned = (size: bigint): bigint => roundedUp(size, BigInt(board.memoryAlignment))
  const [most, memory] = [kibibytesAt(guest, 'maxMemory'), kibibytesAt(guest, 'memory')]
  return most >= memory && aligned(most) <= aligned(memory - pluggedMemory(guest))
}

function mostSlots({ board, isX86 }: Target): number {
  if (board.name === 'pseries') return 32
  return isX86 || board.name === 'arm-virt' ? 256 : Number.POSITIVE_INFINITY
}

export const memoryHotplugRules: readonly RuleSet[] = [
  rulesFor('domain/maxMemory', {
    refusals: {
      'max-memory-without-slots': {
        code: 'missing-setting',
        removed: '9.5.0',
        at: '.',
        when: '. > 0 and not(@slots > 0)',
        message: "before libvirt 9.5.0, <maxMemory> needs 'slots'; add it, with one for each memory device",
      },
    },
  }),
  rulesFor('domain/maxMemory', {
    driver: 'qemu',
    furnish: addCellForHotplug,
    refusals: {
      'max-memory-without-cell': {
        code: 'missing-setting',
        removed: '9.6.0',
        at: '.',
        when: "not(../cpu/numa/cell) and not(starts-with($arch, 'ppc64'))",
        message:
          'before libvirt 9.6.0, <maxMemory> needs a NUMA cell to plug memory into; add <numa> with one <cell> to <cpu>',
      },
      'memory-slots-exceeded': {
        code: 'conflicting-settings',
        removed: '9.5.0',
        at: '@slots',
        // A DIMM without a slot is reported at that DIMM.
        when: "count(../devices/memory) > @slots and count(../devices/memory[@model = ('dimm', 'nvdimm')]) <= @slots",
        message:
          "before libvirt 9.5.0, virtio memory takes a slot too, and there are only {$value}; raise 'slots'",
      },
      'max-memory-without-room': {
        code: 'fails-to-start',
        at: '@slots',
        when: (most, target) => !most.is('slots', '0') && leavesNoRoom(guestOf(most), target),
        message:
          '<maxMemory> has slots but no more memory than the guest starts with; raise it, or remove it',
      },
      'memory-slots-of-board': {
        code: 'fails-to-start',
        at: '@slots',
        when: (most, target) => (numberAt(most, '@slots') ?? 0) > mostSlots(target),
        message: (_, target) => `this machine has at most ${mostSlots(target)} memory slots; lower 'slots'`,
        replacement: (_, target) => String(mostSlots(target)),
      },
    },
  }),
  rulesFor('domain/devices/memory', {
    driver: 'qemu',
    refusals: {
      'memory-device-without-max': {
        code: 'missing-setting',
        needsGuest: true,
        at: '@model',
        when: 'not(/domain/maxMemory)',
        message: "a memory device needs room beyond the boot memory; add <maxMemory slots='…'> to the guest",
      },
      'dimm-without-slots': {
        code: 'no-free-address',
        since: '9.5.0',
        needsGuest: true,
        at: '@model',
        when: "@model = ('dimm', 'nvdimm') and /domain/maxMemory[not(@slots > 0)]",
        message: "a '{$value}' needs a memory slot; add 'slots' to <maxMemory>",
      },
      'dimm-without-acpi': {
        code: 'fails-to-start',
        needsGuest: true,
        at: '@model',
        when: "@model = ('dimm', 'nvdimm') and $board = ('i440fx', 'q35', 'microvm', 'arm-virt') and not(/domain/features/acpi) and /domain/maxMemory/@slots > 0 and target/node",
        message: "this machine learns of a '{$value}' through ACPI; add <acpi/> to <features>",
      },
    },
  }),
]
