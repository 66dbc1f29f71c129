import { TEXT } from '../../model.ts'
import { nodesAt, numberAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { type GuestView, guestOf } from '../guest.ts'

/** Bounds the list of ids that is printed; a host has far fewer threads. */
const MOST_LISTED = 65_535
const MOST_NAMED = 8

const idsByGuest = new WeakMap<GuestView, Set<number>>()

/** The ids that are given, then the lowest free ones up to the number of threads. */
export function iothreadIds(guest: GuestView): ReadonlySet<number> {
  let ids = idsByGuest.get(guest)
  if (!ids) {
    ids = new Set(nodesAt(guest, 'iothreadids/iothread').flatMap((thread) => thread.number('id') ?? []))
    const count = Math.min(numberAt(guest, 'iothreads') ?? 0, MOST_LISTED)
    for (let id = 1; ids.size < count; id++) ids.add(id)
    idsByGuest.set(guest, ids)
  }
  return ids
}

/** For messages: "the guest has I/O threads 1, 2". */
export function iothreadsInWords(guest: GuestView): string {
  const ids = iothreadIds(guest)
  if (ids.size > MOST_NAMED) return `it is not among the guest's ${ids.size} I/O threads`
  if (ids.size === 0) return 'the guest has no <iothreads>'
  return `the guest has only I/O thread${ids.size > 1 ? 's' : ''} ${[...ids].join(', ')}`
}

const listEveryThread: Step<'domain/iothreadids'> = (list) => {
  const given = list.all('iothread').length
  if (!given) return
  const ids = [...iothreadIds(guestOf(list))]
  for (const id of ids.slice(given)) list.add('iothread', { id })
  guestOf(list).ensure('iothreads').set(TEXT, ids.length, '<iothreadids> lists more')
}

export const iothreadRules: readonly RuleSet[] = [
  rulesFor('domain/iothreadids', { read: listEveryThread }),
  rulesFor('domain/iothreadids/iothread', {
    refusals: {
      'iothread-id-twice': {
        code: 'duplicate-setting',
        distinct: '@id',
        message: "{$other} already has id='{$value}'; use another",
      },
    },
  }),
  rulesFor(['domain/iothreadids/iothread', 'domain/defaultiothread'], {
    refusals: {
      'worker-pool-empty': {
        code: 'conflicting-settings',
        at: '@thread_pool_max',
        when: '@thread_pool_max = 0',
        message: "a pool needs at least one worker; raise 'thread_pool_max', or remove it",
      },
      'worker-pool-bounds': {
        code: 'conflicting-settings',
        at: '@thread_pool_min',
        when: '@thread_pool_min >= 0 and not(@thread_pool_max >= @thread_pool_min or @thread_pool_max = 0)',
        message: "'thread_pool_min' needs a 'thread_pool_max' that is no smaller; make that {$value} or more",
      },
    },
  }),
]
