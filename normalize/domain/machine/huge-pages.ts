import type { NodeView } from '../../model.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { maskOf } from '../../values/cpuset.ts'
import { guestOf } from '../guest.ts'
import { isPowerOfTwo, readableKib, roundedUp } from './amounts.ts'
import { overlaps } from './masks.ts'
import { kibibytesAt, numaCellsOf, pluggedMemory } from './memory.ts'
import { cellsInWords, MOST_QEMU_CELLS } from './numa.ts'

type HugePages = NodeView<'domain/memoryBacking/hugepages'>

/** Without cells, the whole guest counts as cell 0. */
const dropNeedlessNodeset: Step<'domain/memoryBacking/hugepages/page'> = (page) => {
  if (page.is('nodeset', '0') && numaCellsOf(guestOf(page)).length === 0) page.dropSettingQuietly('nodeset')
}

function* sharedCells(pages: HugePages): Iterable<Offence> {
  for (const [page, other, shared] of overlaps(pages.all('page'), (one) => maskOf(one.get('nodeset')))) {
    const message = `${mention(other)} already gives the page size of cell ${shared}; name each cell once`
    yield { ...blame(page, 'nodeset'), message, other }
  }
}

/** QEMU maps each NUMA cell, or else all memory, from a file of whole pages. */
function* partialPages(pages: HugePages, { board }: Target): Iterable<Offence> {
  const guest = guestOf(pages)
  const cells = numaCellsOf(guest)
  if (cells.length > MOST_QEMU_CELLS) return
  const general = pages.all('page').find((page) => !page.has('nodeset'))
  const sized = pages.all('page').map((page) => ({ page, mask: maskOf(page.get('nodeset')) }))
  const parts = cells.map((cell) => ({
    name: `NUMA cell ${cell.get('id')}`,
    size: kibibytesAt(cell, '@memory'),
    page: sized.find(({ mask }) => (mask >> BigInt(cell.get('id') ?? 0)) & 1n)?.page ?? general,
  }))
  const whole = { name: '<memory>', size: kibibytesAt(guest, 'memory') - pluggedMemory(guest), page: general }
  for (const { name, size, page } of cells.length > 0 ? parts : [whole]) {
    const pageSize = page ? kibibytesAt(page, '@size') : 0n
    if (!page || !isPowerOfTwo(pageSize) || size <= 0n) continue
    if (roundedUp(size, BigInt(board.memoryAlignment)) % pageSize === 0n) continue
    const message = `${name} has ${readableKib(size)}, which is not a whole number of ${readableKib(pageSize)} pages; make it ${readableKib(roundedUp(size, pageSize))}, or use smaller pages`
    yield { ...blame(page, 'size'), message }
  }
}

export const hugePageRules: readonly RuleSet[] = [
  rulesFor('domain/memoryBacking/hugepages', {
    refusals: { 'huge-pages-share-cell': { code: 'duplicate-setting', find: sharedCells } },
  }),
  rulesFor('domain/memoryBacking/hugepages/page', {
    read: dropNeedlessNodeset,
    refusals: {
      'huge-pages-two-defaults': {
        code: 'duplicate-setting',
        distinct: '.',
        when: 'not(@nodeset)',
        message:
          "{$other} already gives the page size of all memory; remove this one, or give it a 'nodeset'",
      },
      'huge-pages-cell-absent': {
        code: 'unknown-reference',
        at: '@nodeset',
        when: (page) => maskOf(page.get('nodeset')) >> BigInt(numaCellsOf(guestOf(page)).length) > 0n,
        message: (page) =>
          `'nodeset' names the guest's NUMA cells, not the host's, and ${cellsInWords(page)}; change or remove it`,
      },
    },
  }),
  rulesFor('domain/memoryBacking', {
    driver: 'qemu',
    refusals: {
      'huge-pages-on-demand': {
        code: 'conflicting-settings',
        at: 'allocation/@mode',
        when: "hugepages and allocation/@mode = 'ondemand'",
        message: "huge pages are all allocated at the start, not on demand; use mode='immediate'",
        replacement: 'immediate',
      },
      'huge-pages-anonymous': {
        code: 'conflicting-settings',
        at: 'source/@type',
        when: "hugepages and source/@type = 'anonymous'",
        message: "anonymous memory cannot have huge pages; use type='memfd', or remove <source>",
        replacement: 'memfd',
      },
    },
  }),
  rulesFor('domain/memoryBacking/hugepages/page', {
    driver: 'qemu',
    refusals: {
      'huge-page-size': {
        code: 'fails-to-start',
        at: '@size',
        when: (page) => !isPowerOfTwo(kibibytesAt(page, '@size')),
        message:
          'no host has pages of {$value} KiB, since their size is a power of two; use 2 MiB or 1 GiB on x86',
      },
    },
  }),
  rulesFor('domain/memoryBacking/hugepages', {
    driver: 'qemu',
    refusals: { 'huge-pages-partial': { code: 'fails-to-start', find: partialPages } },
  }),
]
