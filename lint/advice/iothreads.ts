import { listOf } from '../../normalize/describe.ts'
import type { GuestView } from '../../normalize/domain/guest.ts'
import { nodesAt, numberAt } from '../../normalize/paths.ts'
import { aboutName, type LintRule, modelOf, type Report } from '../rule.ts'
import { rawArgumentsOf } from './raw-arguments.ts'

const MOST_NAMED = 8

function threadsInUse(guest: GuestView): Set<number | undefined> {
  const drivers = [...nodesAt(guest, 'devices/disk/driver'), ...nodesAt(guest, 'devices/controller/driver')]
  const mapped = [
    ...nodesAt(guest, 'devices/disk/driver/iothreads/iothread'),
    ...nodesAt(guest, 'devices/controller/driver/iothreads/iothread'),
  ]
  return new Set([
    ...drivers.map((driver) => driver.number('iothread')),
    ...mapped.map((thread) => thread.number('id')),
  ])
}

export const unusedIothread: LintRule = {
  code: 'unused-iothread',
  severity: 'info',
  summary: 'An I/O thread is started, but no device uses it',
  *check(subject): Iterable<Report> {
    const guest = modelOf(subject, 'domain')
    const node = (guest?.child('iothreads')?.source ?? guest?.child('iothreadids')?.source)?.xml
    if (!guest || !node || rawArgumentsOf(guest).some((one) => one.get('value')?.includes('iothread'))) return
    const listed = nodesAt(guest, 'iothreadids/iothread').length
    const count = Math.max(numberAt(guest, 'iothreads') ?? 0, listed)
    const used = threadsInUse(guest)
    used.delete(undefined)
    if (used.size >= count) return
    const ids = listOf([...used].slice(0, MOST_NAMED).map(String), 'and')
    const which =
      used.size === 0
        ? `no device uses ${count === 1 ? 'the I/O thread' : `any of the ${count} I/O threads`}`
        : `of the ${count} I/O threads, devices use only ${used.size > MOST_NAMED ? used.size : `number ${ids}`}`
    yield aboutName(
      node,
      `${which}; set 'iothread' in the <driver> of a virtio disk or SCSI controller, or remove the idle ones`,
    )
  },
}
