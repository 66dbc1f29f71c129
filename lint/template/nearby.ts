import { type Branch, type Choice, pathOfBranch } from '../../template/outline.ts'
import type { Span } from '../../xml/tree.ts'
import type { Trial, Trials } from './trials.ts'

const NEAREST_CHOICES = 12
const MOST_BRANCHES = 32

/** The branches that a trial did not take, of the choices nearest to a place in the file. */
export function branchesNear(place: Span, trial: Trial, kept: Branch, trials: Trials): Branch[] {
  const fixed = new Set(pathOfBranch(kept).map(({ choice }) => choice))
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
