import { type Branch, branchesIn, pathOfBranch } from '../../template/outline.ts'
import { type Plan, tourLength } from '../../template/variants.ts'
import type { PlacedFinding } from '../levels.ts'
import type { Suspect, Trial, Trials } from './trials.ts'

const LONGEST_TOUR_FOR_A_SUSPECT = 24
const MIXED_PLANS = 6

/**
 * What is wrong with a template however its unknowns fall. Every branch is printed in some well-formed variant, and
 * each finding is then tried in other variants that keep its branch: one that is free of it clears it.
 */
export function findingsIn(top: Branch, text: string, trials: Trials): PlacedFinding[] {
  const plans: Plan[] = [
    { kind: 'least' },
    ...count(Math.min(tourLength(top), LONGEST_TOUR_FOR_A_SUSPECT)).map(
      (number): Plan => ({ kind: 'tour', number }),
    ),
    ...count(MIXED_PLANS).map((seed): Plan => ({ kind: 'mixed', seed })),
  ]
  const malformed = visitEveryBranch(top, text, trials, plans)
  const sound = trials.all.find((trial) => trial.malformed.length === 0)
  if (!sound) return malformed
  return [...malformed, ...confirmedSuspects(trials, [...plans, { kind: 'like', taken: sound.taken }])]
}

function count(length: number): number[] {
  return Array.from({ length }, (_, index) => index)
}

/** Has each branch looked at in some variant. Returns the syntax errors of those that are well-formed in none. */
function visitEveryBranch(
  top: Branch,
  text: string,
  trials: Trials,
  plans: readonly Plan[],
): PlacedFinding[] {
  const seen = new Set<Branch>()
  let sound: Plan | undefined
  const visit = (branch: Branch, plan: Plan): Trial => {
    const trial = trials.run(branch, plan, 0)
    if (trial.malformed.length === 0) sound ??= { kind: 'like', taken: trial.taken }
    for (const inspected of trial.inspected) seen.add(inspected)
    return trial
  }
  for (let number = 0; number < tourLength(top) && !trials.isExhausted; number++)
    visit(top, { kind: 'tour', number })

  const broken = new Set<Branch>()
  const errors = new Map<number, PlacedFinding>()
  for (const branch of branchesIn(top)) {
    const isSettled = seen.has(branch) || pathOfBranch(branch).some((outer) => broken.has(outer))
    if (isSettled || (branch !== top && (trials.isExhausted || !printsText(branch, text)))) continue
    let fewest: readonly PlacedFinding[] | undefined
    for (const plan of sound ? [sound, ...plans] : plans) {
      const { malformed } = visit(branch, plan)
      if (!fewest || malformed.length < fewest.length) fewest = malformed
      if (seen.has(branch) || (fewest.length === 0 && branch === top)) break
    }
    for (const error of fewest ?? []) {
      broken.add(branch)
      errors.set(error.span.start, error)
    }
  }
  return [...errors.values()]
}

function printsText({ parts }: Branch, text: string): boolean {
  return parts.some((part) => part.kind === 'text' && text.slice(part.start, part.end).trim() !== '')
}

/** A suspect, in the words of the variant that has the least else wrong with it. */
interface Case {
  suspect: Suspect
  rivals: number
  /** How many plans it has been tried with. */
  tried: number
}

function confirmedSuspects(trials: Trials, plans: readonly Plan[]): PlacedFinding[] {
  const known = new Set<string>()
  let open: Case[] = []
  let read = 0
  // A trial may uncover more, such as a mistake inside an element that was one too many in the first variant.
  const takeUpNew = (): void => {
    for (const { suspects } of trials.all.slice(read)) {
      for (const [key, suspect] of suspects) {
        if (!known.has(key) && !trials.of(suspect.branch).some((trial) => clears(trial, suspect)))
          open.push({ suspect, rivals: suspects.size, tried: 0 })
        known.add(key)
      }
    }
    read = trials.all.length
  }
  // All take one step at a time, so that each has had its likeliest trials if the budget runs out.
  for (takeUpNew(); !trials.isExhausted && open.some(({ tried }) => tried < plans.length); takeUpNew()) {
    open = open.filter((one) => {
      const plan = plans[one.tried]
      return !plan || trials.isExhausted || survives(one, plan, trials)
    })
  }
  return open
    .filter((one) => one.tried >= plans.length || standsAlone(one.suspect))
    .map(({ suspect }) => suspect.finding)
}

/** For a trial that has the suspect's branch. */
function clears({ malformed, suspects, skips }: Trial, { key, finding }: Suspect): boolean {
  return malformed.length === 0 && !suspects.has(key) && !skips(finding.span)
}

function survives(one: Case, plan: Plan, trials: Trials): boolean {
  const { key, branch, isCertain, finding } = one.suspect
  one.tried++
  const trial = trials.run(branch, plan, isCertain ? 0 : one.tried)
  const { suspects } = trial
  const again = suspects.get(key)
  if (!again) return !clears(trial, one.suspect)
  if (suspects.size < one.rivals || (again.finding.fix && !finding.fix)) {
    one.suspect = { ...again, branch }
    one.rivals = suspects.size
  }
  return true
}

/** For one that the budget left undecided: no other branch makes an unknown name or value right. */
function standsAlone({ isCertain, finding: { code } }: Suspect): boolean {
  return isCertain && (code.startsWith('unknown-') || code === 'invalid-value')
}
