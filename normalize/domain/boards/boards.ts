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
const described = new Map<string, Board>()

export function boardFor(target: BoardTarget): Board {
  const { arch, machine = '', release } = target
  const key = `${release} ${arch} ${machine}`
  const known = described.get(key)
  if (known) return known
  const family = families.find(({ arches, machines }) => arches.includes(arch) && machines.test(machine))
  const board = family ? family.describe(target) : otherBoard(target)
  if (described.size >= MOST_KEPT) described.clear()
  if (key.length < 100) described.set(key, board)
  return board
}
