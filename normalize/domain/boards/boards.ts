import { interned } from '../../../xml/intern.ts'
import { NO_ITEMS } from '../../../xml/no-items.ts'
import { armVirt } from './arm-virt.ts'
import type { Board, BoardFamily, BoardTarget } from './board.ts'
import { embedded } from './embedded.ts'
import { i440fx } from './i440fx.ts'
import { isapc } from './isapc.ts'
import { loongarchVirt } from './loongarch-virt.ts'
import { microvm } from './microvm.ts'
import { otherBoard } from './other.ts'
import { powerpc } from './powerpc.ts'
import { pseries } from './pseries.ts'
import { q35 } from './q35.ts'
import { riscvVirt } from './riscv-virt.ts'
import { s390Ccw } from './s390-ccw.ts'
import { versatile } from './versatile.ts'
import { vexpress } from './vexpress.ts'

/** The first family that matches a guest is used. */
const families: readonly BoardFamily[] = [
  q35,
  i440fx,
  microvm,
  isapc,
  armVirt,
  versatile,
  vexpress,
  riscvVirt,
  loongarchVirt,
  pseries,
  powerpc,
  s390Ccw,
  embedded,
]

/** Machine types come from the input, so the cache is emptied when it reaches this size. */
const MOST_KEPT = 512
const LONGEST_KEPT = 100
const described = new Map<string, { arch: string; release: number; board: Board }[]>()
let keptCount = 0

export function boardFor(target: BoardTarget): Board {
  const { arch, machine = '', release } = target
  for (const known of described.get(machine) ?? NO_ITEMS)
    if (known.release === release && known.arch === arch) return known.board
  const family = families.find(({ arches, machines }) => arches.includes(arch) && machines.test(machine))
  const board = family ? family.describe(target) : otherBoard(target)
  if (arch.length + machine.length > LONGEST_KEPT) return board
  if (++keptCount % MOST_KEPT === 0) described.clear()
  // Interning makes copies, since a slice would keep its whole document in memory.
  described.set(interned(machine), [
    ...(described.get(machine) ?? []),
    { arch: interned(arch), release, board },
  ])
  return board
}
