import { type Branch, branchesIn, pathOfBranch } from '../../template/outline.ts'
import { type Plan, tourLength } from '../../template/variants.ts'
import type { PlacedFinding } from '../levels.ts'
import { confirmedSuspects } from './confirm.ts'
import { mended } from './nearby.ts'
import type { Trial, Trials } from './trials.ts'

const LONGEST_SHORT_TOUR = 16
const MIXED_PLANS = 4

/**
 * What is wrong with a template however its unknowns fall. Every branch is printed in some well-formed variant, and
 * each finding is then tried in other variants that keep its branch: one that is free of it clears it.
 */
export function findingsIn(top: Branch, text: string, trials: Trials): PlacedFinding[] {
  const tour = Math.min(tourLength(top), LONGEST_SHORT_TOUR)
  const plans: Plan[] = [
    { kind: 'least' },
    ...Array.from({ length: tour }, (_, number): Plan => ({ kind: 'tour', number })),
    ...Array.from({ length: MIXED_PLANS }, (_, seed): Plan => ({ kind: 'mixed', seed })),
  ]
  const malformed = visitEveryBranch(top, text, trials, plans)
  return [...malformed, ...confirmedSuspects(trials, plans)]
}

/** Has each branch looked at in some variant. Returns the syntax errors of those that are well-formed in none. */
function visitEveryBranch(
  top: Branch,
  text: string,
  trials: Trials,
  plans: readonly Plan[],
): PlacedFinding[] {
  for (let number = 0; number < tourLength(top) && !trials.isExhausted; number++)
    trials.run(top, { kind: 'tour', number }, 0)
  const broken = new Set<Branch>()
  const errors = new Map<number, PlacedFinding>()
  for (const branch of branchesIn(top)) {
    const isSettled = trials.of(branch).length > 0 || pathOfBranch(branch).some((outer) => broken.has(outer))
    if (isSettled || (branch !== top && (trials.isExhausted || !printsText(branch, text)))) continue
    const [sound] = trials.of(top)
    const best = bestTrialOf(branch, sound ? [{ kind: 'like', taken: sound.taken }, ...plans] : plans, trials)
    for (const error of best?.malformed ?? []) {
      broken.add(branch)
      errors.set(error.span.start, error)
    }
  }
  return [...errors.values()]
}

/** The first that looks at the branch, or else the one with the fewest syntax errors. */
function bestTrialOf(branch: Branch, plans: readonly Plan[], trials: Trials): Trial | undefined {
  let best: Trial | undefined
  for (const plan of plans) {
    const first = trials.run(branch, plan, 0)
    const trial = plan.kind === 'like' || plan.kind === 'least' ? mended(first, branch, [], 0, trials) : first
    if (!best || trial.malformed.length < best.malformed.length) best = trial
    if (trials.of(branch).length > 0) break
  }
  return best
}

function printsText({ parts }: Branch, text: string): boolean {
  return parts.some((part) => part.kind === 'text' && text.slice(part.start, part.end).trim() !== '')
}
