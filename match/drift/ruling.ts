import type { ModelNode } from '../../normalize/model.ts'
import type { Target } from '../../normalize/target.ts'
import type { Difference } from '../difference.ts'

/** Where the actual document comes from. Its target has the guest's board, and the host if that is known. */
export interface Origin {
  /** True if it may show what starting the object fills in. */
  readonly isRunning: boolean
  readonly target: Target
}

/** `undecided` leaves the difference to the other rulings, and in the end to the grammar's annotations. */
export type Verdict = 'drift' | 'no-drift' | 'undecided'

/** Judges a difference that an annotation cannot, because it depends on other parts of the document. */
export type Ruling = (difference: Difference, origin: Origin) => Verdict

export function noDriftIf(isExcused: boolean): Verdict {
  return isExcused ? 'no-drift' : 'undecided'
}

export function driftOnlyIf(isDrift: boolean): Verdict {
  return isDrift ? 'drift' : 'no-drift'
}

/** The element that only the actual document has, if that is the difference. */
export function extraChild({ kind, part }: Difference): ModelNode | undefined {
  return kind === 'extra' && 'child' in part ? part.child : undefined
}

/** True if the template says nothing about the part that differs. */
export function isUnwritten({ desired, kind, part }: Difference): boolean {
  if ('setting' in part) return !desired.setting(part.setting)?.source
  return 'child' in part && (kind === 'extra' || !part.child.source)
}
