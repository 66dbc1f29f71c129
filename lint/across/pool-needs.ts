import { type NodeView, TEXT } from '../../normalize/model.ts'
import { nodeAt } from '../../normalize/paths.ts'
import { asWritten } from '../rule.ts'
import { keyOf, type Need } from './need.ts'
import { shownPath, tidyPath } from './paths.ts'

/** Pools of block devices all have paths such as /dev/disk/by-path. libvirt compares only pools of one type. */
export function needsOfPool(pool: NodeView<'pool'>): Need[] {
  const path = nodeAt(pool, 'target/path')
  if (!path?.text || !pool.is('type', 'dir', 'fs', 'netfs')) return []
  const key = keyOf(pool.get('type') ?? '', tidyPath(path.text))
  const what = `the path ${shownPath(path.text)}`
  return [{ code: 'duplicate-pool-path', key, what, node: asWritten(path, TEXT), scope: pool }]
}
