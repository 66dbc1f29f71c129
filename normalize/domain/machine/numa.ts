import type { ModelNode, NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { firstMembers, formatCpuset, maskOf, membersOf } from '../../values/cpuset.ts'
import { guestOf } from '../guest.ts'
import { overlaps } from './masks.ts'
import { memoryInCells, numaCellsOf } from './memory.ts'
import { vcpusPluggedTogether } from './topology.ts'
import { vcpuCount, vcpusInWords } from './vcpus.ts'

type Numa = NodeView<'domain/cpu/numa'>

const LOCAL_DISTANCE = 10
export const MOST_QEMU_CELLS = 128

/** For messages: "the guest has NUMA cells 0 to 3". */
export function cellsInWords(node: NodeView): string {
  const count = numaCellsOf(guestOf(node)).length
  if (count === 0) return 'the guest has no NUMA cells'
  return `the guest has ${count === 1 ? 'only NUMA cell 0' : `NUMA cells 0 to ${count - 1}`}`
}

const numberCells: Step<'domain/cpu/numa'> = (numa) => {
  for (const [index, cell] of numa.all('cell').entries()) cell.fill('id', index)
}

/** A distance holds both ways unless the other cell gives its own, and a cell with any is 10 from itself. */
const mirrorDistances: Step<'domain/cpu/numa'> = (numa) => {
  const cells = new Map(numa.all('cell').map((cell) => [cell.number('id') ?? 0, cell]))
  const given = [...cells].flatMap(([from, cell]) =>
    nodesAt(cell, 'distances/sibling').map((sibling) => ({ from, to: sibling.number('id') ?? 0, sibling })),
  )
  const known = new Map<string, ModelNode | undefined>()
  for (const { from, to, sibling } of given) {
    known.get(`${from} ${to}`)?.drop('a later one has its id')
    known.set(`${from} ${to}`, sibling)
  }
  const assume = (from: number, to: number, value: number | undefined): void => {
    if (known.has(`${from} ${to}`)) return
    known.set(`${from} ${to}`, cells.get(from)?.ensure('distances').add('sibling', { id: to, value }))
  }
  for (const { from, to, sibling } of given) {
    assume(from, from, LOCAL_DISTANCE)
    assume(to, to, LOCAL_DISTANCE)
    assume(to, from, sibling.number('value'))
  }
}

const giveSpareVcpusToFirstCell: Step<'domain/cpu/numa'> = (numa) => {
  const cells = numa.all('cell')
  const spare = cells.reduce(
    (left, cell) => left & ~maskOf(cell.get('cpus')),
    firstMembers(vcpuCount(guestOf(numa))),
  )
  const first = cells.find((cell) => cell.is('id', '0'))
  if (spare)
    first?.set('cpus', formatCpuset(spare | maskOf(first.get('cpus'))), 'every vCPU must be in a cell')
}

function* sharedVcpus(numa: Numa): Iterable<Offence> {
  for (const [cell, other, shared] of overlaps(numa.all('cell'), (one) => maskOf(one.get('cpus')))) {
    const message = `vCPU ${shared} is already in ${mention(other)}; put each vCPU in one cell`
    yield { ...blame(cell, 'cpus'), message, other }
  }
}

function* wrongDistances(numa: Numa): Iterable<Offence> {
  const cells = numa.all('cell')
  for (const [index, cell] of cells.entries()) {
    for (const sibling of nodesAt(cell, 'distances/sibling')) {
      const isItself = sibling.number('id') === (cell.number('id') ?? index)
      if (isItself === (sibling.number('value') === LOCAL_DISTANCE)) continue
      const message = isItself
        ? "the distance from a cell to itself is always 10; use value='10'"
        : '10 is the distance of a cell from itself; use more for another cell, such as 20'
      yield { ...blame(sibling, 'value'), message, replacement: isItself ? '10' : '20' }
    }
  }
}

function* coresAcrossCells(numa: Numa, target: Target): Iterable<Offence> {
  const threads = vcpusPluggedTogether(guestOf(numa), target)
  for (const cell of threads > 1 ? numa.all('cell') : []) {
    const members = membersOf(maskOf(cell.get('cpus')))
    if (new Set(members.map((id) => Math.floor(id / threads))).size * threads === members.length) continue
    const message = `this machine keeps a core's ${threads} threads in one cell; list vCPUs in whole groups of ${threads}`
    yield { ...blame(cell, 'cpus'), message }
    return
  }
}

export const numaRules: readonly RuleSet[] = [
  rulesFor('domain/cpu/numa', {
    read: [numberCells, mirrorDistances],
    refusals: {
      'numa-without-cells': {
        code: 'missing-setting',
        at: '.',
        when: 'not(cell)',
        message: '<numa> is empty; add a <cell>, or remove it',
      },
      'numa-vcpu-twice': { code: 'duplicate-setting', asWritten: true, find: sharedVcpus },
      'numa-distance-value': { code: 'invalid-value', asWritten: true, find: wrongDistances },
    },
  }),
  rulesFor('domain/cpu/numa/cell', {
    refusals: {
      'numa-cell-gap': {
        code: 'invalid-value',
        at: '@id',
        when: (cell) => (cell.number('id') ?? 0) >= numaCellsOf(guestOf(cell)).length,
        message: (cell) =>
          `cells are numbered from 0 without gaps, so the highest id here is ${numaCellsOf(guestOf(cell)).length - 1}; renumber them`,
      },
      'numa-cell-twice': {
        code: 'duplicate-setting',
        distinct: '@id',
        message: "{$other} already has id='{$value}'; number the cells from 0",
      },
      'numa-vcpu-absent': {
        code: 'unknown-reference',
        asWritten: true,
        at: '@cpus',
        when: (cell) => (maskOf(cell.get('cpus')) & ~firstMembers(vcpuCount(guestOf(cell)))) > 0n,
        message: (cell) =>
          `'cpus' names the guest's vCPUs, not the host's, and ${vcpusInWords(guestOf(cell))}; remove the others, or raise <vcpu>`,
      },
      'numa-distances-empty': {
        code: 'missing-setting',
        asWritten: true,
        at: 'distances',
        when: 'not(distances/sibling)',
        message: '<distances> is empty; add a <sibling>, or remove it',
      },
    },
  }),
  rulesFor('domain/cpu/numa/cell/distances/sibling', {
    refusals: {
      'numa-sibling-absent': {
        code: 'unknown-reference',
        asWritten: true,
        at: '@id',
        when: (sibling) => (sibling.number('id') ?? 0) >= numaCellsOf(guestOf(sibling)).length,
        message: (sibling) =>
          `there is no cell ${sibling.get('id')}, since ${cellsInWords(sibling)}; remove this <sibling>`,
      },
    },
  }),
  rulesFor('domain/cpu/numa', {
    driver: 'qemu',
    furnish: giveSpareVcpusToFirstCell,
    refusals: {
      'numa-board': {
        code: 'fails-to-start',
        at: '.',
        when: "cell and $board = ('s390-ccw', 'versatile', 'vexpress')",
        message: 'this machine has no NUMA cells; remove <numa>',
      },
      'numa-too-many-cells': {
        code: 'fails-to-start',
        at: '.',
        when: `count(cell) > ${MOST_QEMU_CELLS}`,
        message: `QEMU has at most ${MOST_QEMU_CELLS} NUMA cells; merge some`,
      },
      'numa-core-split': { code: 'fails-to-start', find: coresAcrossCells },
    },
  }),
  rulesFor('domain/cpu/numa/cell', {
    driver: 'qemu',
    refusals: {
      'numa-riscv-vcpus': {
        code: 'fails-to-start',
        since: '9.1.0',
        at: '.',
        when: "$board = 'riscv-virt' and not(matches(@cpus, '^[\\d-]+$'))",
        message: "on RISC-V each cell is a socket; give it one unbroken range of 'cpus'",
      },
      'numa-cell-without-memory': {
        code: 'fails-to-start',
        at: '@memory',
        when: (cell, target) =>
          cell.is('memory', '0') &&
          (!target.isAtLeast('11.4.0') ||
            (cell === numaCellsOf(guestOf(cell))[0] && memoryInCells(guestOf(cell)) === 0n)),
        message: "QEMU cannot start with this cell empty; give it some 'memory'",
      },
    },
  }),
]
