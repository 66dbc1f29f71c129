import type { Plan } from '../../template/variants.ts'
import type { PlacedFinding } from '../levels.ts'
import { branchesNear } from './nearby.ts'
import { isMisspelling, type Suspect, type Trial, type Trials } from './trials.ts'

interface Case {
  /** The finding as worded in the variant that has the fewest other mistakes. */
  suspect: Suspect
  rivals: number
  readonly trials: Iterator<Trial>
  isDecided: boolean
}

/** The findings that remain after further trials have tried to clear them. */
export function confirmedSuspects(trials: Trials, plans: readonly Plan[]): PlacedFinding[] {
  const known = new Set<string>()
  let cases: Case[] = []
  let read = 0
  // A trial may uncover more, such as a mistake inside an element that was one too many in the first variant.
  const takeUpNew = (): void => {
    for (const { suspects } of trials.all.slice(read)) {
      for (const [key, suspect] of suspects) {
        if (!known.has(key) && !trials.of(suspect.branch).some((trial) => clears(trial, suspect)))
          cases.push({
            suspect,
            rivals: suspects.size,
            trials: trialsFor(suspect, trials, plans),
            isDecided: suspect.isSettled,
          })
        known.add(key)
      }
    }
    read = trials.all.length
  }
  // The findings take turns, so that each has had its likeliest trials if the budget runs out.
  for (takeUpNew(); !trials.isExhausted && cases.some(({ isDecided }) => !isDecided); takeUpNew())
    cases = cases.filter((one) => one.isDecided || trials.isExhausted || survivesNextTrial(one))
  return cases
    .filter(({ isDecided, suspect }) => isDecided || standsAlone(suspect))
    .map(({ suspect }) => suspect.finding)
}

/**
 * The variants that keep the suspect's branch but might not have its finding, each with new stand-ins if those
 * matter.
 */
function* trialsFor(suspect: Suspect, trials: Trials, plans: readonly Plan[]): Generator<Trial> {
  const { branch, finding, isCertain } = suspect
  const roundOf = (step: number): number => (isCertain ? 0 : step + 1)
  const isPlain = standsAlone(suspect) && isMisspelling(finding)
  for (const [step, plan] of plans.entries())
    if (plan.kind !== 'mixed' || !isPlain) yield trials.run(branch, plan, roundOf(step))
  if (isPlain) return
  const least = trials.run(branch, { kind: 'least' }, roundOf(0))
  for (const other of branchesNear(finding.span, least, branch, trials)) {
    const taken = new Map(least.taken)
    if (other.choice) taken.set(other.choice, other)
    yield trials.run(branch, { kind: 'like', taken }, 0, other)
  }
}

/** Whether a trial that has the suspect's branch shows that the finding can go away. */
function clears({ malformed, suspects, skips }: Trial, { key, finding }: Suspect): boolean {
  const { start, end } = finding.span
  // A missing part is reported at the element's name, but is only noticed if the element's content was checked.
  const place = finding.code.startsWith('missing-') ? { start: end, end } : { start, end }
  return malformed.length === 0 && !suspects.has(key) && !skips(place)
}

function survivesNextTrial(one: Case): boolean {
  const { done, value: trial } = one.trials.next()
  one.isDecided = done === true
  if (done) return true
  const again = trial.suspects.get(one.suspect.key)
  if (!again) return !clears(trial, one.suspect)
  if (trial.suspects.size < one.rivals || (again.finding.fix && !one.suspect.finding.fix)) {
    one.suspect = again
    one.rivals = trial.suspects.size
  }
  return true
}

/** An unknown name or value is wrong whichever other branches are taken. */
function standsAlone({ isCertain, finding: { code } }: Suspect): boolean {
  return isCertain && (code.startsWith('unknown-') || code === 'invalid-value')
}
