import { TEXT } from '../../model.ts'
import { nodeAt, numberAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { ReleaseName, Target } from '../../target.ts'
import type { GuestView } from '../guest.ts'
import { GIB, MIB, readableKib, roundedUp } from './amounts.ts'
import { kibibytesAt } from './memory.ts'

/** The machine types that model a real board, and take only as much memory as that board. */
const LIMITS = new Map<string, { least?: bigint; most?: bigint; since?: ReleaseName }>([
  ['versatilepb', { most: 256n * MIB }],
  ['versatileab', { most: 256n * MIB }],
  ['vexpress-a9', { most: GIB }],
  ['g3beige', { most: 2047n * MIB }],
  ['mac99', { most: 2n * GIB, since: '9.0.0' }],
  ['isapc', { most: 3584n * MIB, since: '11.3.0' }],
  ['powernv', { least: GIB }],
])

function* beyondBoard(guest: GuestView, target: Target): Iterable<Offence> {
  const { machine = '', board } = target
  const limits = LIMITS.get(machine.startsWith('powernv') ? 'powernv' : machine)
  const memory = guest.child('memory')
  if (!limits || !memory || (limits.since && !target.isAtLeast(limits.since))) return
  const size = roundedUp(kibibytesAt(guest, 'memory'), BigInt(board.memoryAlignment))
  const { least = 0n, most = size } = limits
  if (size === 0n || (size >= least && size <= most)) return
  const bound = size > most ? `at most ${readableKib(most)}` : `at least ${readableKib(least)}`
  const message = `a '${machine}' machine takes ${bound} of memory, and libvirt would give it ${readableKib(size)}; change <memory>`
  yield { ...blame(memory, TEXT), message }
}

const EMULATED_ADDRESS_BITS = 40

/** Undefined where the host's processor, or its distribution's QEMU, decides. */
function addressBits(guest: GuestView): number | undefined {
  const width = nodeAt(guest, 'cpu/maxphysaddr')
  if (width) return width.is('mode', 'emulate') ? numberAt(width, '@bits') : undefined
  return guest.is('type', 'qemu') && !guest.child('qemu:commandline') ? EMULATED_ADDRESS_BITS : undefined
}

function* beyondAddresses(guest: GuestView, { arch }: Target): Iterable<Offence> {
  const node = guest.child('maxMemory') ?? guest.child('memory')
  const bits = arch === 'x86_64' ? addressBits(guest) : undefined
  if (!node || !bits || bits < 32 || Number(node.text) * 1024 < 2 ** bits) return
  const message = `the guest's CPU has ${bits} address bits, too few for ${readableKib(kibibytesAt(node, '.'))}; lower <${node.name}>, or give the CPU more with <maxphysaddr mode='emulate' bits='…'/>`
  yield { ...blame(node, TEXT), message }
}

export const memoryLimitRules: RuleSet = rulesFor('domain', {
  driver: 'qemu',
  refusals: {
    'memory-beyond-board': {
      code: 'fails-to-start',
      needsGuest: true,
      provided: "not($board = ('i440fx', 'q35'))",
      find: beyondBoard,
    },
    'memory-beyond-addresses': {
      code: 'fails-to-start',
      since: '9.0.0',
      needsGuest: true,
      provided: '$x86',
      find: beyondAddresses,
    },
  },
})
