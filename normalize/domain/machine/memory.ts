import { type ModelNode, type NodeView, TEXT } from '../../model.ts'
import { nodesAt, pathFrom, valueAt } from '../../paths.ts'
import type { PathFrom } from '../../places.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { devicesOf, type GuestView, guestOf } from '../guest.ts'
import { MIB, readableKib } from './amounts.ts'

/** The size at a path, or 0. */
export function kibibytesAt<P extends string, T extends string>(
  node: NodeView<P>,
  path: PathFrom<P, T>,
): bigint {
  return BigInt(pathFrom(path).value(node) ?? 0)
}

export function numaCellsOf<Access>(
  guest: ModelNode<'domain', Access>,
): readonly ModelNode<'domain/cpu/numa/cell', Access>[] {
  return nodesAt(guest, 'cpu/numa/cell')
}

export function pluggedMemory(guest: GuestView): bigint {
  return devicesOf(guest, 'memory').reduce((sum, device) => sum + kibibytesAt(device, 'target/size'), 0n)
}

export function memoryInCells(guest: GuestView): bigint {
  return numaCellsOf(guest).reduce((sum, cell) => sum + kibibytesAt(cell, '@memory'), 0n)
}

/** Whether another process can map all of the guest's memory, as a vhost-user device needs. */
export function hasSharedMemory(guest: GuestView): boolean {
  const fallback = valueAt(guest, 'memoryBacking/access/@mode')
  const cells = numaCellsOf(guest)
  if (cells.length === 0) return fallback === 'shared'
  return cells.every((cell) => (cell.get('memAccess') ?? fallback) === 'shared')
}

/** The cells and the memory devices add up to the guest's memory. Only the QEMU driver lets them overrule a size. */
const sumCells: Step<'domain/cpu/numa'> = (numa, { target }) => {
  const guest = guestOf(numa)
  const [written, inCells] = [kibibytesAt(guest, 'memory'), memoryInCells(guest)]
  if (inCells === 0n || (written > 0n && target.driver !== 'qemu')) return
  const total = inCells + pluggedMemory(guest)
  const memory = guest.ensure('memory').fill('unit', 'KiB')
  const rounding = BigInt(numa.all('cell').length) * MIB
  const isMeant = written === 0n || [total, inCells].some((sum) => (sum - written) ** 2n < rounding ** 2n)
  if (isMeant) memory.respell(TEXT, total)
  else memory.set(TEXT, total, 'it is the sum of the NUMA cells and the memory devices')
  // If <currentMemory> only repeats a <memory> that was lowered, its change is not reported again.
  const current = kibibytesAt(guest, 'currentMemory')
  if (current > total && current <= written) guest.child('currentMemory')?.respell(TEXT, total)
}

const completeMemory: Step<'domain'> = (guest) => {
  const total = guest.ensure('memory').fill('unit', 'KiB').fill(TEXT, '0').text ?? '0'
  const current = guest.ensure('currentMemory').fill('unit', 'KiB')
  if (!Number(current.text)) current.respell(TEXT, total)
  else if (Number(current.text) > Number(total)) current.set(TEXT, total, 'it cannot exceed <memory>')
  const most = guest.child('maxMemory')
  if (most?.text === '0' && !most.number('slots')) most.dropQuietly()
}

/** What is left of the guest's memory without its memory devices. */
function bootMemory(guest: GuestView): number {
  const total = Number(guest.child('memory')?.text)
  return devicesOf(guest, 'memory').length > 0 ? total - Number(pluggedMemory(guest)) : total
}

export const memoryRules: readonly RuleSet[] = [
  rulesFor('domain/cpu/numa', { complete: sumCells }),
  rulesFor('domain', {
    complete: completeMemory,
    refusals: {
      'memory-missing': {
        code: 'missing-setting',
        needsGuest: true,
        at: 'memory',
        when: (guest) => bootMemory(guest) === 0,
        message: (guest) =>
          `the guest has no memory${pluggedMemory(guest) > 0n ? ' beside its memory devices' : ''} to boot in; give it some in <memory>, or in NUMA cells`,
      },
      'memory-below-devices': {
        code: 'conflicting-settings',
        needsGuest: true,
        at: 'memory',
        when: (guest) => bootMemory(guest) < 0,
        message: (guest) =>
          `<memory> includes the memory devices, which alone hold ${readableKib(pluggedMemory(guest))}; raise it`,
      },
      'max-memory-below-memory': {
        code: 'conflicting-settings',
        at: 'maxMemory',
        when: 'maxMemory < memory',
        message: (guest) =>
          `<maxMemory> is less than the ${readableKib(kibibytesAt(guest, 'memory'))} that the guest starts with; raise it`,
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'memory-guarantee': {
        code: 'unsupported-setting',
        at: 'memtune/min_guarantee',
        when: 'memtune/min_guarantee > 0',
        message: 'QEMU cannot guarantee memory; remove <min_guarantee>, or use <locked/> in <memoryBacking>',
      },
    },
  }),
  rulesFor('domain/devices/interface', {
    driver: 'qemu',
    refusals: {
      'vhost-user-nic-private-memory': {
        code: 'missing-setting',
        since: '11.3.0',
        needsGuest: true,
        at: '@type',
        provided: "@type = 'vhostuser'",
        when: (nic) => !hasSharedMemory(guestOf(nic)),
        message:
          "another process serves a vhost-user interface, and must see the guest's memory; add <access mode='shared'/> to <memoryBacking>",
      },
    },
  }),
]
