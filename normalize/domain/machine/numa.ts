import { conflict, unique } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { maskOf, membersOf } from '../../values/cpuset.ts'
import { vcpuCount } from './vcpus.ts'

const LOCAL_DISTANCE = 10
const REMOTE_DISTANCE = 20

export function numaCellsOf(domain: ModelNode): readonly ModelNode[] {
  return nodesAt(domain, 'cpu/numa/cell')
}

const numberCells: Rule = (numa, context) => {
  const cells = numa.all('cell')
  if (cells.length === 0) context.legacyRefuse('missing-setting', '<numa> needs a <cell>', numa)
  let taken = 0n
  for (const [index, cell] of cells.entries()) {
    if ((cell.fill('id', index).number('id') ?? 0) >= cells.length) {
      context.legacyRefuse('invalid-value', 'cells must be numbered from 0 without gaps', cell, 'id')
    }
    const cpus = maskOf(cell.get('cpus'))
    if (cpus & taken)
      context.legacyRefuse('duplicate-setting', 'another cell has one of these vCPUs', cell, 'cpus')
    taken |= cpus
  }
  const count = vcpuCount(numa.parent?.parent ?? numa)
  if (numa.parent?.parent && membersOf(taken).some((cpu) => cpu >= count)) {
    context.legacyRefuse('unknown-reference', `the cells name vCPUs beyond the guest's ${count}`, numa)
  }
}

function distanceIn(
  cell: ModelNode | undefined,
  siblings: Map<ModelNode, Map<number, ModelNode>>,
): Map<number, ModelNode> {
  const known = (cell && siblings.get(cell)) ?? new Map<number, ModelNode>()
  if (cell) siblings.set(cell, known)
  return known
}

/** A distance holds both ways unless the other cell gives its own, and a cell with any is 10 from itself. */
const mirrorDistances: Rule = (numa, context) => {
  const cells = new Map(numa.all('cell').map((cell) => [cell.number('id') ?? 0, cell]))
  const siblings = new Map<ModelNode, Map<number, ModelNode>>()
  const assume = (from: number, to: number, value: number): void => {
    const cell = cells.get(from)
    const known = distanceIn(cell, siblings)
    if (cell && !known.has(to)) known.set(to, cell.ensure('distances').add('sibling', { id: to, value }))
  }
  const given = [...cells].flatMap(([id, cell]) =>
    nodesAt(cell, 'distances/sibling').map((sibling) => ({ id, cell, sibling })),
  )
  for (const { id, cell, sibling } of given) {
    const other = sibling.number('id') ?? 0
    if (!cells.has(other))
      context.legacyRefuse('unknown-reference', `the guest has no NUMA cell ${other}`, sibling, 'id')
    if ((other === id) !== (sibling.number('value') === LOCAL_DISTANCE)) {
      context.legacyRefuse(
        'invalid-value',
        'a cell is 10 from itself, and more from the others',
        sibling,
        'value',
      )
    }
    const known = distanceIn(cell, siblings)
    known.get(other)?.drop('a later one has its id')
    known.set(other, sibling)
  }
  for (const { id, sibling } of given) {
    const other = sibling.number('id') ?? 0
    assume(id, id, LOCAL_DISTANCE)
    assume(other, other, LOCAL_DISTANCE)
    assume(other, id, sibling.number('value') ?? REMOTE_DISTANCE)
  }
}

const checkInterconnects: Rule = (numa, context) => {
  const cells = new Map(numa.all('cell').map((cell) => [cell.get('id'), cell]))
  const seen = new Set<string>()
  for (const link of nodesAt(numa, 'interconnects/*')) {
    const [initiator, target] = [link.get('initiator'), link.get('target')]
    const cache = link.get('cache') ?? '0'
    const key = (from?: string, to?: string): string => [link.name, from, to, cache, link.get('type')].join()
    if (!cells.get(initiator)?.has('cpus')) {
      context.legacyRefuse(
        'unknown-reference',
        'the initiator must be a cell that has vCPUs',
        link,
        'initiator',
      )
    } else if (!cells.has(target)) {
      context.legacyRefuse('unknown-reference', `the guest has no NUMA cell ${target}`, link, 'target')
    } else if (
      cache !== '0' &&
      !cells
        .get(target)
        ?.all('cache')
        .some((one) => one.is('level', cache))
    ) {
      context.legacyRefuse(
        'unknown-reference',
        `cell ${target} has no cache of level ${cache}`,
        link,
        'cache',
      )
    } else if (seen.has(key(initiator, target))) {
      context.legacyRefuse('duplicate-setting', `another <${link.name}> is about the same link`, link)
    }
    seen.add(key(initiator, target))
  }
}

function ignoreUnit(path: string, unit: string): Rule {
  return each(path, (size) => size.set('unit', unit, 'the number is taken as it stands, whatever its unit'))
}

const readNuma: Rule = inOrder(
  numberCells,
  unique('cell', 'id'),
  each(
    'cell',
    unique('cache', 'level'),
    each(
      'cache',
      ignoreUnit('size', 'KiB'),
      ignoreUnit('line', 'B'),
      conflict('@level!=1|2|3', "a cell's caches have the levels 1 to 3"),
    ),
  ),
  mirrorDistances,
  checkInterconnects,
)

export const readNumaCells: Rule = each('cpu/numa', readNuma)
