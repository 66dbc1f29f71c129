import type { NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'
import { iothreadIds, iothreadsInWords } from './iothreads.ts'

const DRIVERS = ['domain/devices/disk/driver', 'domain/devices/controller/driver'] as const
const MAPPINGS = below(DRIVERS, 'iothreads')

function isAbsent(node: NodeView, id: number | undefined): boolean {
  return id !== undefined && id > 0 && !iothreadIds(guestOf(node)).has(id)
}

function absentWords(node: NodeView, id: string | undefined): string {
  return `there is no I/O thread ${id}, since ${iothreadsInWords(guestOf(node))}; name one that it has, or raise its <iothreads>`
}

/** The first thing that keeps a mapping from giving each queue exactly one thread. */
function* unevenMapping(mapping: NodeView<(typeof MAPPINGS)[number]>): Iterable<Offence> {
  const queues = nodesAt(mapping, 'iothread/queue')
  if (queues.length === 0) return
  const count = nodesAt(mapping, '..')[0]?.number('queues') ?? 0
  const bare = mapping.all('iothread').find((thread) => !thread.hasChildren)
  const beyond = queues.find((queue) => (queue.number('id') ?? 0) >= count)
  const [repeat, other] = duplicates(queues, (queue) => queue.get('id'))[0] ?? []
  if (bare) {
    yield { node: bare, message: 'another I/O thread lists its queues, so this one must too; add a <queue>' }
  } else if (count === 0) {
    yield { node: mapping, message: "to map queues to I/O threads, <driver> must count them; add 'queues'" }
  } else if (beyond) {
    const message = `the device has queues 0 to ${count - 1}, and no queue ${beyond.get('id')}; remove it, or raise 'queues'`
    yield { ...blame(beyond, 'id'), message }
  } else if (repeat && other) {
    const message = `${mention(other)} already maps queue ${repeat.get('id')}; give each queue one I/O thread`
    yield { ...blame(repeat, 'id'), message, other }
  } else if (queues.length < count) {
    const message = `only ${queues.length} of the ${count} queues have an I/O thread; map the others too`
    yield { node: mapping, message }
  }
}

export const iothreadUseRules: readonly RuleSet[] = [
  rulesFor(DRIVERS, {
    refusals: {
      'iothread-and-mapping': {
        code: 'conflicting-settings',
        at: 'iothreads',
        when: '@iothread > 0',
        message: "<iothreads> takes the place of the attribute 'iothread'; keep one of them",
      },
    },
  }),
  rulesFor('domain/devices/disk/driver', {
    driver: 'qemu',
    refusals: {
      'disk-iothread-absent': {
        code: 'unknown-reference',
        atDefineSince: '9.0.0',
        at: '@iothread',
        when: (driver) => isAbsent(driver, driver.number('iothread')),
        message: (driver) => absentWords(driver, driver.get('iothread')),
      },
    },
  }),
  rulesFor('domain/devices/controller/driver', {
    driver: 'qemu',
    refusals: {
      'controller-iothread-absent': {
        code: 'unknown-reference',
        at: '@iothread',
        when: (driver) => isAbsent(driver, driver.number('iothread')),
        message: (driver) => absentWords(driver, driver.get('iothread')),
      },
    },
  }),
  rulesFor(MAPPINGS, {
    driver: 'qemu',
    refusals: { 'iothread-queue-mapping': { code: 'conflicting-settings', find: unevenMapping } },
  }),
  rulesFor(below(MAPPINGS, 'iothread'), {
    driver: 'qemu',
    refusals: {
      'mapped-iothread-absent': {
        code: 'unknown-reference',
        at: '@id',
        when: (thread) => isAbsent(thread, thread.number('id')),
        message: (thread) => absentWords(thread, thread.get('id')),
      },
      'mapped-iothread-twice': {
        code: 'duplicate-setting',
        distinct: '@id',
        message: '{$other} already maps I/O thread {$value}; list all of its queues there',
      },
    },
  }),
]
