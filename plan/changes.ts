import type { Change } from '../match/change.ts'
import type { Difference } from '../match/difference.ts'
import { isDestructive } from './destructive.ts'
import type { Outcome, SideEffect } from './planner.ts'

export interface PlannedChange extends Change {
  effect: 'now' | 'next-start'
  /** True if it takes away or replaces something that may be in use. */
  destructive: boolean
  /** Why it must wait, where a change of its kind usually need not. */
  reason?: string
  /** Set where only the running object differs. `actual` and `actualRange` are then from its dump. */
  liveOnly?: true
}

export type Describe = (difference: Difference) => Change

/** The plan does only what its list of changes shows. */
export function isCarriedOut({ obstacle, stored, live }: Outcome): boolean {
  return !obstacle && stored.length + live.length > 0
}

/** What defining the document changes, and when each change reaches the running object. */
export function storedChanges(
  differences: readonly Difference[],
  sideEffects: readonly SideEffect[],
  outcomes: readonly Outcome[],
  describe: Describe,
): PlannedChange[] {
  const outcomeOf = new Map(
    outcomes.flatMap((outcome) => outcome.stored.map((one) => [one, outcome] as const)),
  )
  const planned = (difference: Difference, isNow: boolean, reason: string | undefined): PlannedChange => ({
    ...describe(difference),
    effect: isNow ? 'now' : 'next-start',
    destructive: isDestructive(difference),
    ...(reason && { reason }),
  })
  return [
    ...differences.map((difference) => {
      const outcome = outcomeOf.get(difference)
      return planned(difference, outcome !== undefined && isCarriedOut(outcome), outcome?.obstacle)
    }),
    ...sideEffects.map((one) => ({
      ...planned(one.difference, false, one.reason),
      destructive: one.isDestructive,
    })),
  ]
}

/** Changes to the running object alone, which can be made now: the stored definition already matches the template. */
export function liveOnlyChanges(outcomes: readonly Outcome[], describe: Describe): PlannedChange[] {
  return outcomes
    .filter((outcome) => isCarriedOut(outcome) && outcome.stored.length === 0)
    .flatMap(({ live }) => live)
    .map((one) => ({ ...describe(one), effect: 'now', destructive: isDestructive(one), liveOnly: true }))
}

/** The differences from the running object that the plan neither lists nor removes. */
export function pendingChanges(
  differences: readonly Difference[],
  outcomes: readonly Outcome[],
  listed: readonly Change[],
  describe: Describe,
): Change[] {
  const handled = new Set(
    outcomes.filter((one) => isCarriedOut(one) || one.stored.length > 0).flatMap(({ live }) => live),
  )
  const paths = new Set(listed.map(({ path }) => path))
  return differences
    .filter((difference) => !handled.has(difference))
    .map(describe)
    .filter(({ path }) => !paths.has(path))
}
