import { missing } from '../../legacy/checks.ts'
import { each, type Rule } from '../../legacy/rule.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { maskOf } from '../../values/cpuset.ts'
import { guestOf } from '../guest.ts'
import { numaCellsOf } from './numa.ts'

export function kibibytesAt(node: ModelNode, path: string): bigint {
  return BigInt(valueAt(node, path) ?? 0)
}

function sumOf(nodes: readonly ModelNode[], path: string): bigint {
  return nodes.reduce((sum, node) => sum + kibibytesAt(node, path), 0n)
}

export function pluggedMemory(domain: ModelNode): bigint {
  return sumOf(nodesAt(domain, 'devices/memory'), 'target/size')
}

function setSize(domain: ModelNode, name: string, size: bigint, reason: string): void {
  const node = domain.ensure(name).fill('unit', 'KiB')
  if (node.text === '0') node.respell(TEXT, size)
  else node.set(TEXT, size, reason)
}

export const completeMemory: Rule = (domain, context) => {
  const written = kibibytesAt(domain, 'memory')
  const plugged = pluggedMemory(domain)
  // Only the QEMU driver lets the cells overrule a size that is given.
  const inCells =
    written === 0n || context.settings.driver === 'qemu' ? sumOf(numaCellsOf(domain), '@memory') : 0n
  const total = inCells > 0n ? inCells + plugged : written
  const memory = domain.child('memory')
  if (plugged > total) {
    context.legacyRefuse(
      'conflicting-settings',
      'the memory devices hold more than <memory>',
      memory ?? domain,
    )
  } else if (plugged === total) {
    context.legacyRefuse(
      'missing-setting',
      'the guest needs memory, from <memory> or from NUMA cells',
      memory ?? domain,
    )
  }
  setSize(domain, 'memory', total, 'it is the sum of the NUMA cells and the memory devices')
  const current = kibibytesAt(domain, 'currentMemory')
  if (current === 0n || current > total) setSize(domain, 'currentMemory', total, 'it cannot exceed <memory>')
  const most = domain.child('maxMemory')
  if (most?.text === '0' && !most.number('slots')) most.dropQuietly()
  else if (most && kibibytesAt(most, '') < total) {
    context.legacyRefuse('conflicting-settings', '<maxMemory> cannot be less than <memory>', most, TEXT)
  }
}

export const readHugePages: Rule = each('memoryBacking/hugepages', (hugepages, context) => {
  let taken = 0n
  let hasDefault = false
  for (const page of hugepages.all('page')) {
    const cells = maskOf(page.get('nodeset'))
    if (cells & taken)
      context.legacyRefuse('duplicate-setting', 'another <page> has one of these cells', page, 'nodeset')
    if (!cells && hasDefault)
      context.legacyRefuse('duplicate-setting', "only one <page> can lack 'nodeset'", page)
    hasDefault ||= !cells
    taken |= cells
  }
})

export const hugePageCellsExist: Rule = (domain, context) => {
  const count = numaCellsOf(domain).length
  for (const page of nodesAt(domain, 'memoryBacking/hugepages/page')) {
    // Without cells, the whole guest counts as cell 0.
    if (count === 0 && page.is('nodeset', '0') && page.parent?.all('page').length === 1)
      page.dropSettingQuietly('nodeset')
    if (maskOf(page.get('nodeset')) >> BigInt(count)) {
      context.legacyRefuse('unknown-reference', 'the guest has no such NUMA cell', page, 'nodeset')
    }
  }
}

function hasSharedMemory(domain: ModelNode): boolean {
  const fallback = valueAt(domain, 'memoryBacking/access/@mode')
  const cells = numaCellsOf(domain)
  if (cells.length === 0)
    return fallback === 'shared' || (!fallback && valueAt(domain, 'memoryBacking/source/@type') === 'memfd')
  return cells.every((cell) => (cell.get('memAccess') ?? fallback) === 'shared')
}

/** For a device that another process serves. */
export const needsSharedMemory: Rule = missing(
  (device) => !hasSharedMemory(guestOf(device)),
  "this device needs shared memory: <memoryBacking><access mode='shared'/>",
)
