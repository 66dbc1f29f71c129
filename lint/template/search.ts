import { type Branch, branchesIn, type Choice, pathOfBranch } from '../../template/outline.ts'
import { type Plan, tourLength } from '../../template/variants.ts'
import type { Span } from '../../xml/tree.ts'
import type { PlacedFinding } from '../levels.ts'
import { confirmedSuspects } from './confirm.ts'
import type { Trial, Trials } from './trials.ts'

const LONGEST_SHORT_TOUR = 16
const MIXED_PLANS = 4

/**
 * Finds what is wrong with a template whatever its variables hold. Every branch is printed in some well-formed
 * variant. Each finding is then tried in other variants that keep its branch, and is dropped if one does not have it.
 */
export function findingsIn(top: Branch, text: string, trials: Trials): PlacedFinding[] {
  const tour = Math.min(tourLength(top), LONGEST_SHORT_TOUR)
  const plans: Plan[] = [
    { kind: 'least' },
    ...Array.from({ length: tour }, (_, number): Plan => ({ kind: 'tour', number })),
    ...Array.from({ length: MIXED_PLANS }, (_, seed): Plan => ({ kind: 'mixed', seed })),
  ]
  const unread = visitEveryBranch(top, text, trials, plans)
  return [...unread, ...confirmedSuspects(trials, plans)]
}

/**
 * Makes sure that each branch is checked in some variant. Returns why some were not: syntax errors, or the budget.
 */
function visitEveryBranch(
  top: Branch,
  text: string,
  trials: Trials,
  plans: readonly Plan[],
): PlacedFinding[] {
  for (let number = 0; number < tourLength(top) && !trials.isExhausted; number++)
    trials.run(top, { kind: 'tour', number }, 0)
  const branches = branchesIn(top).filter((branch) => branch === top || printsText(branch, text))
  const broken = new Set<Branch>()
  const isOpen = (branch: Branch): boolean =>
    trials.of(branch).length === 0 && !pathOfBranch(branch).some((outer) => broken.has(outer))
  visitTogether(top, () => branches.filter(isOpen), trials)
  const errors = new Map<number, PlacedFinding>()
  for (const branch of branches) {
    if (!isOpen(branch) || (branch !== top && trials.isExhausted)) continue
    const [sound] = trials.of(top)
    const best = bestTrialOf(branch, sound ? [...plans, { kind: 'like', taken: sound.taken }] : plans, trials)
    for (const error of best?.malformed ?? []) {
      broken.add(branch)
      // Text outside the branch is shared with other branches, for which it is right.
      const isInBranch = branch === top || branch.parts.some((part) => holds(trials.inFile(part), error.span))
      errors.set(error.span.start, isInBranch ? error : { ...error, fix: undefined })
    }
  }
  return [...errors.values(), ...(trials.isExhausted ? leftOut(branches.filter(isOpen), trials) : [])]
}

/** Tries all the branches that are left in one variant, for as long as that halves their number. */
function visitTogether(top: Branch, openBranches: () => Branch[], trials: Trials): void {
  let before = Infinity
  for (let open = openBranches(); open.length > 1 && open.length * 2 <= before; open = openBranches()) {
    const taken = new Map<Choice, Branch>()
    for (const branch of open.flatMap(pathOfBranch)) if (branch.choice) taken.set(branch.choice, branch)
    trials.run(top, { kind: 'like', taken }, 0)
    before = open.length
  }
}

/** The first trial that checks the branch, or else the one with the fewest syntax errors. */
function bestTrialOf(branch: Branch, plans: readonly Plan[], trials: Trials): Trial | undefined {
  let best: Trial | undefined
  for (const plan of plans) {
    const trial = trials.run(branch, plan, 0)
    if (!best || trial.malformed.length < best.malformed.length) best = trial
    if (trials.of(branch).length > 0) break
  }
  return best
}

function holds(outer: Span, { start, end }: Span): boolean {
  return outer.start <= start && end <= outer.end
}

function printsText({ parts }: Branch, text: string): boolean {
  return parts.some((part) => part.kind === 'text' && text.slice(part.start, part.end).trim() !== '')
}

function leftOut(branches: readonly Branch[], trials: Trials): PlacedFinding[] {
  const choice = branches[0]?.choice
  if (!choice) return []
  const what =
    branches.length > 1
      ? `a branch of this block and ${branches.length - 1} more were`
      : 'a branch of this block was'
  const message = `${what} not checked, since the file has too many that exclude each other; split it`
  return [{ code: 'input-too-large', severity: 'warning', message, span: trials.inFile(choice) }]
}
