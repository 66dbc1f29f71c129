import { type Branch, type Choice, pathOfBranch } from '../../template/outline.ts'
import type { Plan } from '../../template/variants.ts'
import type { Span } from '../../xml/tree.ts'
import type { Trial, Trials } from './trials.ts'

const NEAREST_CHOICES = 12
const MOST_BRANCHES = 32
const MOST_MENDING_STEPS = 20

/** The branches that a trial did not take, of the choices nearest to a place in the file. */
export function branchesNear(place: Span, trial: Trial, kept: readonly Branch[], trials: Trials): Branch[] {
  const fixed = new Set(kept.flatMap(pathOfBranch).map(({ choice }) => choice))
  const distance = (choice: Choice): number => Math.abs(trials.inFile(choice).start - place.start)
  return [...trial.taken]
    .filter(([choice]) => !fixed.has(choice))
    .map(([choice, taken]) => ({ choice, taken, distance: distance(choice) }))
    .sort((one, other) => one.distance - other.distance)
    .slice(0, NEAREST_CHOICES)
    .flatMap(({ choice, taken }) =>
      choice.branches.slice(0, MOST_BRANCHES).filter((branch) => branch !== taken),
    )
    .slice(0, MOST_BRANCHES)
}

/** As a trial did, but for one branch. */
export function planWith(branch: Branch, { taken }: Trial): Plan {
  return { kind: 'like', taken: branch.choice ? new Map(taken).set(branch.choice, branch) : taken }
}

/**
 * A well-formed variant near a trial, if changing one choice at a time leads to one. Where each of several conditions
 * holds a start tag for one shared end tag, exactly one of them must hold, and few plans hit on that by chance.
 */
export function mended(
  start: Trial,
  wanted: Branch,
  also: readonly Branch[],
  round: number,
  trials: Trials,
): Trial {
  let trial = start
  for (let step = 0; step < MOST_MENDING_STEPS && trial.malformed.length > 0; step++) {
    const { malformed } = trial
    const tries = malformed
      .slice(0, 1)
      .flatMap(({ span }) => branchesNear(span, trial, [wanted, ...also], trials))
    let better: Trial | undefined
    for (const branch of tries) {
      if (better || trials.isExhausted) break
      const next = trials.run(wanted, planWith(branch, trial), round)
      if (next.malformed.length < malformed.length) better = next
    }
    if (!better) break
    trial = better
  }
  return trial
}
