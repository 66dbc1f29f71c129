import type { ModelNode, NodeView } from '../../model.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { maskOf, membersOf } from '../../values/cpuset.ts'
import { guestOf } from '../guest.ts'
import { iothreadIds, iothreadsInWords } from './iothreads.ts'
import { overlaps } from './masks.ts'
import { vcpuCount, vcpusInWords } from './vcpus.ts'

type Tuning = NodeView<'domain/cputune'>

/** libvirt keeps a policy with each thread, and prints one element for each, in the order of the threads. */
function splitSchedulers(
  tuning: ModelNode,
  schedulers: readonly ModelNode[],
  attribute: string,
  inOrder: (ids: Iterable<number>) => Iterable<number>,
): void {
  const byThread = new Map<number, ModelNode>()
  let taken = 0n
  for (const scheduler of schedulers) {
    const mask = maskOf(scheduler.get(attribute))
    scheduler.dropSettingQuietly(attribute)
    if (!(mask & taken))
      for (const id of membersOf(mask)) byThread.set(id, scheduler.clone().set(attribute, id))
    taken |= mask
    scheduler.drop()
  }
  for (const scheduler of [...inOrder(byThread.keys())].flatMap((id) => byThread.get(id) ?? []))
    tuning.adopt(scheduler)
}

const readThreadTuning: Step<'domain/cputune'> = (tuning) => {
  const guest = guestOf(tuning)
  const count = vcpuCount(guest)
  for (const pin of tuning.all('vcpupin')) {
    if ((pin.number('vcpu') ?? 0) >= count) pin.drop(`the guest has only ${count} vCPUs, counted from 0`)
  }
  splitSchedulers(tuning, tuning.all('vcpusched'), 'vcpus', (ids) => ids)
  const pins = new Map(tuning.all('iothreadpin').map((pin) => [pin.number('iothread'), pin]))
  tuning.reorder(
    'iothreadpin',
    [...iothreadIds(guest)].flatMap((id) => pins.get(id) ?? []),
  )
  splitSchedulers(tuning, tuning.all('iothreadsched'), 'iothreads', () => iothreadIds(guest))
}

function* scheduledTwice(tuning: Tuning): Iterable<Offence> {
  const advice = (other: NodeView, threads: string): string =>
    `${mention(other)} already gives the policy of ${threads}; name each once`
  for (const [one, other, shared] of overlaps(tuning.all('vcpusched'), (each) => maskOf(each.get('vcpus'))))
    yield { ...blame(one, 'vcpus'), other, message: advice(other, `vCPU ${shared}`) }
  for (const [one, other, shared] of overlaps(tuning.all('iothreadsched'), (each) =>
    maskOf(each.get('iothreads')),
  ))
    yield { ...blame(one, 'iothreads'), other, message: advice(other, `I/O thread ${shared}`) }
}

function* tunedThreadsAbsent(tuning: Tuning): Iterable<Offence> {
  const guest = guestOf(tuning)
  const lacking = (id: number | undefined, has: string): string =>
    `${id} is not a valid id, since ${has}; name one of those, or remove this`
  for (const one of tuning.all('vcpusched')) {
    const id = membersOf(maskOf(one.get('vcpus'))).find((each) => each >= vcpuCount(guest))
    if (id !== undefined) yield { ...blame(one, 'vcpus'), message: lacking(id, vcpusInWords(guest)) }
  }
  for (const one of tuning.all('iothreadsched')) {
    const id = membersOf(maskOf(one.get('iothreads'))).find((each) => !iothreadIds(guest).has(each))
    if (id !== undefined) yield { ...blame(one, 'iothreads'), message: lacking(id, iothreadsInWords(guest)) }
  }
  for (const pin of tuning.all('iothreadpin')) {
    const id = pin.number('iothread') ?? 0
    if (!iothreadIds(guest).has(id))
      yield { ...blame(pin, 'iothread'), message: lacking(id, iothreadsInWords(guest)) }
  }
}

const OWNERS = ['', 'global_', 'emulator_', 'iothread_'] as const
const SCHEDULERS = [
  'domain/cputune/vcpusched',
  'domain/cputune/iothreadsched',
  'domain/cputune/emulatorsched',
] as const
const PINNED_TWICE = {
  code: 'duplicate-setting',
  asWritten: true,
  message: "{$other} already pins id {$value}; list all of its host CPUs in one 'cpuset'",
} as const

function isOutside(highest: number): (limit: NodeView, target: Target) => boolean {
  return ({ name, text }, target) =>
    Number(text) > 0 &&
    (Number(text) < 1000 || Number(text) > highest) &&
    (!name.startsWith('iothread') || target.isAtLeast('9.0.0'))
}

export const cpuTuningRules: readonly RuleSet[] = [
  rulesFor('domain/cputune', {
    read: readThreadTuning,
    refusals: {
      'scheduler-twice': { code: 'duplicate-setting', asWritten: true, find: scheduledTwice },
      'tuned-thread-absent': { code: 'unknown-reference', asWritten: true, find: tunedThreadsAbsent },
      'cpu-shares': {
        code: 'invalid-value',
        since: '9.0.0',
        removed: '9.1.0',
        at: 'shares',
        when: 'shares = 1 or shares > 262144',
        message: 'libvirt 9.0.0 takes from 2 to 262144 <shares>, not {$value}; 1024 is the usual weight',
      },
    },
  }),
  rulesFor('domain/cputune/vcpupin', {
    refusals: { 'vcpu-pinned-twice': { ...PINNED_TWICE, distinct: '@vcpu' } },
  }),
  rulesFor('domain/cputune/iothreadpin', {
    refusals: { 'iothread-pinned-twice': { ...PINNED_TWICE, distinct: '@iothread' } },
  }),
  rulesFor(
    OWNERS.map((owner) => `domain/cputune/${owner}period` as const),
    {
      refusals: {
        'cpu-period': {
          code: 'invalid-value',
          at: '.',
          when: isOutside(1e6),
          message: '{$setting} is in microseconds and cannot be {$value}; use 1000 to 1000000',
        },
      },
    },
  ),
  rulesFor(
    OWNERS.map((owner) => `domain/cputune/${owner}quota` as const),
    {
      refusals: {
        'cpu-quota': {
          code: 'invalid-value',
          at: '.',
          when: isOutside(2 ** 44 - 1),
          message:
            '{$setting} is in microseconds and cannot be {$value}; use 1000 to 17592186044415, or -1 for no limit',
        },
      },
    },
  ),
  rulesFor(SCHEDULERS, {
    driver: 'qemu',
    refusals: {
      'scheduler-priority': {
        code: 'fails-to-start',
        asWritten: true,
        at: '@priority',
        when: "@scheduler = ('fifo', 'rr') and (@priority < 1 or @priority > 99)",
        message: 'Linux has no real-time priority {$value}; use 1 to 99',
      },
    },
  }),
]
