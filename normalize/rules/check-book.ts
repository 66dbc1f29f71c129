import { flatMapped } from '../../xml/flat-mapped.ts'
import { variables } from '../conditions/compile.ts'
import type { Context } from '../context.ts'
import type { NodeView } from '../model.ts'
import type { Target } from '../target.ts'
import { type Entry, entriesOf } from './check-entry.ts'
import { CheckIndex, IndexFamily } from './check-index.ts'
import { opened, placedChecks } from './pending.ts'
import type { RuleSet } from './rule-set.ts'

/** A rule set, and one of its places as a path from the root. */
export interface PlacedSet {
  readonly set: RuleSet
  readonly place: readonly string[]
}

/** The variables that have few values. Each combination of them gets indexes of its own, so `suits` compares them. */
const SETTLED = ['board', 'x86', 'host']

/** The checks for targets with one release, driver and board. */
export class CheckBook {
  readonly #target: Target
  readonly #family: IndexFamily
  readonly #asWritten: CheckIndex
  readonly #asCompleted: CheckIndex

  /** Without `start`, it leaves out the checks for what fails only at the start. */
  constructor(sets: readonly PlacedSet[], target: Target, start: boolean) {
    const family = new IndexFamily(
      new Map(SETTLED.map((name) => [`$${name}`, variables.get(name)?.(target) ?? ''])),
    )
    const indexFor = (asWritten: boolean): CheckIndex => {
      const pending = sets
        .filter(({ set }) => set.checks.some(({ check }) => (check.asWritten ?? false) === asWritten))
        .map(({ set, place }) => ({
          item: placedChecks(place, () => entriesFor(set, target, start, asWritten)),
          passed: 0,
        }))
      return new CheckIndex(family, opened(pending))
    }
    this.#target = target
    this.#family = family
    this.#asWritten = indexFor(true)
    this.#asCompleted = indexFor(false)
  }

  /** How many indexes it has built so far. */
  get size(): number {
    return this.#family.size
  }

  suits({ release, board, isX86, host }: Target): boolean {
    const own = this.#target
    return (
      own.board.name === board.name && own.release === release && own.isX86 === isX86 && !own.host === !host
    )
  }

  checkAsWritten(root: NodeView, context: Context): void {
    this.#asWritten.run(root, context)
  }

  checkAsCompleted(root: NodeView, context: Context): void {
    this.#asCompleted.run(root, context)
  }
}

function entriesFor({ checks }: RuleSet, target: Target, start: boolean, asWritten: boolean): Entry[] {
  return flatMapped(checks, ({ refusal, check }) => {
    const moment = (check.asWritten ?? false) === asWritten && refusal.momentOn(target)
    return moment === 'define' || (start && moment === 'start') ? entriesOf(refusal, check) : []
  })
}
