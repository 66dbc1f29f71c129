import type { NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { cellsInWords } from './numa.ts'

// The guest's table of memory attributes (HMAT): the caches of its cells, and the links between them.

type Numa = NodeView<'domain/cpu/numa'>
type Link = NodeView<`domain/cpu/numa/interconnects/${'latency' | 'bandwidth'}`>

const ignoreUnits: Step<'domain/cpu/numa/cell/cache'> = (cache) => {
  const reason = 'libvirt ignores the unit of this number'
  cache.child('size')?.set('unit', 'KiB', reason)
  cache.child('line')?.set('unit', 'B', reason)
}

const dropNone: Step<'domain/cpu/numa/cell/cache'> = (cache, { target }) => {
  if (target.isAtLeast('9.1.0')) return
  for (const name of ['associativity', 'policy'] as const)
    if (cache.is(name, 'none')) cache.dropSetting(name, "this release does not print 'none'")
}

const linksIn = (numa: Numa): readonly Link[] => nodesAt(numa, 'interconnects/*')

function* looseEnds(numa: Numa): Iterable<Offence> {
  const cells = new Map(numa.all('cell').map((cell) => [cell.get('id'), cell]))
  for (const link of linksIn(numa)) {
    const end = (['initiator', 'target'] as const).find((name) => !cells.has(link.get(name)))
    const [initiator, target] = [cells.get(link.get('initiator')), cells.get(link.get('target'))]
    const level = link.get('cache') ?? '0'
    if (end) {
      const message = `there is no cell ${link.get(end)}, since ${cellsInWords(link)}; name one of those`
      yield { ...blame(link, end), message }
    } else if (!initiator?.has('cpus')) {
      const message = `requests come from vCPUs, and cell ${link.get('initiator')} has none; name a cell with 'cpus'`
      yield { ...blame(link, 'initiator'), message }
    } else if (level !== '0' && !target?.all('cache').some((cache) => cache.is('level', level))) {
      const message = `cell ${link.get('target')} has no cache of level ${level}; add one there, or remove 'cache'`
      yield { ...blame(link, 'cache'), message }
    }
  }
}

function* repeatedLinks(numa: Numa): Iterable<Offence> {
  const links = linksIn(numa)
  const ends = (link: Link): string => `${link.get('initiator')} ${link.get('target')}`
  const keyOf = (link: Link): string =>
    `${link.name} ${ends(link)} ${link.get('cache') ?? 0} ${link.get('type')}`
  for (const [node, other] of duplicates(links, keyOf))
    yield { node, other, message: `${mention(other)} is about the same link; keep one of them` }
  const earlier = new Map<string, Link>()
  for (const node of links) {
    const other = earlier.get(`${node.get('target')} ${node.get('initiator')}`)
    if (other && node.get('initiator') !== node.get('target')) {
      const message = `${mention(other)} links these cells the other way round, and libvirt takes one direction only; remove this one`
      yield { node, other, message }
    } else earlier.set(ends(node), node)
  }
}

function* cachesOutOfOrder(cell: NodeView<'domain/cpu/numa/cell'>): Iterable<Offence> {
  const byLevel = new Map(cell.all('cache').map((cache) => [cache.number('level') ?? 0, cache]))
  const sizeOf = (cache: NodeView<'domain/cpu/numa/cell/cache'>): number =>
    cache.child('size')?.number('value') ?? 0
  for (const [level, cache] of byLevel) {
    const other = byLevel.get(level - 1)
    if (level > 1 && !other) {
      const message = `a cache of level ${level} needs one of level ${level - 1} before it; number the caches from 1`
      yield { ...blame(cache, 'level'), message }
    } else if (other && sizeOf(cache) <= sizeOf(other)) {
      const message = `each level of cache is larger than the one before, which is ${mention(other)}; raise its size`
      yield { node: cache.child('size') ?? cache, message, other }
    }
  }
}

function* cachesWithoutLinks(numa: Numa): Iterable<Offence> {
  const described = new Set(linksIn(numa).map((link) => `${link.name} ${link.get('target')}`))
  for (const cell of numa.all('cell')) {
    const [node, id] = [cell.child('cache'), cell.get('id')]
    const lacking = ['latency', 'bandwidth'].filter((name) => !described.has(`${name} ${id}`))
    if (!node || lacking.length === 0) continue
    const message = `QEMU describes a cell's cache only along with its speed; add <${lacking.join('> and <')}> with target='${id}' to <interconnects>`
    yield { node, message }
  }
}

export const numaLinkRules: readonly RuleSet[] = [
  rulesFor('domain/cpu/numa/cell/cache', {
    read: ignoreUnits,
    print: dropNone,
    refusals: {
      'numa-cache-none': {
        code: 'fails-to-start',
        driver: 'qemu',
        removed: '9.1.0',
        at: '.',
        when: "@associativity = 'none' or @policy = 'none'",
        message:
          "this release of libvirt drops a cache's value 'none', and then cannot read the guest back; use another value",
      },
      'numa-cache-level': {
        code: 'conflicting-settings',
        at: '@level',
        when: '@level > 3',
        message: "a cell's caches have the levels 1 to 3, not {$value}; use one of those",
      },
      'numa-cache-twice': {
        code: 'duplicate-setting',
        distinct: '@level',
        message: '{$other} is already of level {$value}; keep one of them',
      },
    },
  }),
  rulesFor('domain/cpu/numa', {
    refusals: {
      'numa-link-end': { code: 'unknown-reference', find: looseEnds },
      'numa-link-twice': { code: 'duplicate-setting', find: repeatedLinks },
    },
  }),
  rulesFor('domain/cpu/numa', {
    driver: 'qemu',
    refusals: { 'numa-cache-without-links': { code: 'fails-to-start', find: cachesWithoutLinks } },
  }),
  rulesFor('domain/cpu/numa/cell', {
    driver: 'qemu',
    refusals: { 'numa-cache-order': { code: 'fails-to-start', find: cachesOutOfOrder } },
  }),
  rulesFor('domain/cpu/numa/interconnects/bandwidth', {
    driver: 'qemu',
    refusals: {
      'numa-bandwidth-step': {
        code: 'fails-to-start',
        at: '@value',
        when: (link) => (link.number('value') ?? 0) % 1024 > 0,
        message:
          "QEMU takes a bandwidth in whole MiB, which {$value} KiB is not; round it, and use unit='MiB'",
      },
    },
  }),
]
