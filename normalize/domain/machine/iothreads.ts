import type { Context } from '../../context.ts'
import { conflict, unique } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { nodesAt, numberAt } from '../../paths.ts'
import { guestOf } from '../guest.ts'
import { splitSchedulers } from './vcpus.ts'

/** Bounds the list of ids that is printed; a host has far fewer threads. */
const MOST_LISTED = 65_535

const idsByGuest = new WeakMap<ModelNode, Set<number>>()

/** The ids that are given, then the lowest free ones up to the number of threads. */
function iothreadIds(domain: ModelNode): ReadonlySet<number> {
  let ids = idsByGuest.get(domain)
  if (!ids) {
    ids = new Set(nodesAt(domain, 'iothreadids/iothread').flatMap((thread) => thread.number('id') ?? []))
    const count = Math.min(numberAt(domain, 'iothreads') ?? 0, MOST_LISTED)
    for (let id = 1; ids.size < count; id++) ids.add(id)
    idsByGuest.set(domain, ids)
  }
  return ids
}

function requireIothread(node: ModelNode, attribute: string, context: Context): void {
  const id = node.number(attribute)
  if (id && !iothreadIds(guestOf(node)).has(id)) {
    context.legacyRefuse('unknown-reference', `the guest has no I/O thread ${id}`, node, attribute)
  }
}

const listEveryThread: Rule = (domain) => {
  const list = domain.child('iothreadids')
  const given = list?.all('iothread').length
  if (!given) return
  const ids = [...iothreadIds(domain)]
  for (const id of ids.slice(given)) list?.add('iothread', { id })
  domain.ensure('iothreads').set(TEXT, ids.length, '<iothreadids> lists more')
}

/** Pins and schedulers are printed in the order of the threads. */
const readThreadTuning: Rule = each('cputune', unique('iothreadpin', 'iothread'), (cputune, context) => {
  const ids = iothreadIds(guestOf(cputune))
  const pins = new Map(cputune.all('iothreadpin').map((pin) => [pin.number('iothread'), pin]))
  for (const [id, pin] of pins) {
    if (!ids.has(id ?? 0))
      context.legacyRefuse('unknown-reference', `the guest has no I/O thread ${id}`, pin, 'iothread')
  }
  cputune.reorder(
    'iothreadpin',
    [...ids].flatMap((id) => pins.get(id) ?? []),
  )
  const schedulers = splitSchedulers(cputune, 'iothreadsched', 'iothreads', (id) => ids.has(id), context)
  for (const scheduler of [...ids].flatMap((id) => schedulers.get(id) ?? [])) cputune.adopt(scheduler)
})

const checkWorkerPool: Rule = conflict((pool) => {
  const most = pool.number('thread_pool_max') ?? -1
  return most === 0 || (pool.number('thread_pool_min') ?? -1) > most
}, "'thread_pool_max' must be above 0, and no less than 'thread_pool_min'")

export const readIothreads: Rule = inOrder(
  unique('iothreadids/iothread', 'id'),
  listEveryThread,
  readThreadTuning,
  each('iothreadids/iothread', checkWorkerPool),
  each('defaultiothread', checkWorkerPool),
)

/** For the <driver> of a disk or a controller. */
export const checkIothreadUse: Rule = inOrder(
  conflict('@iothread!=|0 and iothreads', "give 'iothread' or <iothreads>, not both"),
  each('iothreads', (list, context) => {
    const withQueues = list.all('iothread').filter((thread) => thread.hasChildren).length
    if (withQueues > 0 && withQueues < list.all('iothread').length && context.settings.driver === 'qemu') {
      context.legacyRefuse('conflicting-settings', 'every I/O thread must list its queues, or none', list)
    }
  }),
)

export const iothreadsExist: Rule = inOrder(
  (driver, context) => requireIothread(driver, 'iothread', context),
  each('iothreads/iothread', (thread, context) => requireIothread(thread, 'id', context)),
)
