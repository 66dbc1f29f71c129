import type { Difference } from '../match/difference.ts'
import type { Target } from '../normalize/target.ts'
import type { XmlDocument } from '../xml/document.ts'
import type { PlanCommand, Virsh } from './commands.ts'
import type { Draft } from './draft.ts'
import type { Drift } from './drift.ts'
import type { Running } from './running.ts'

/** What a plan does about some differences while the object runs: commands, or the reason that they must wait. */
export interface Outcome {
  /** Those between the template and the stored definition. */
  readonly stored: readonly Difference[]
  /** Those between the template and the running object. */
  readonly live: readonly Difference[]
  readonly commands: readonly PlanCommand[]
  readonly obstacle?: string | undefined
}

/** A change that the template does not ask for, but that follows from one that it does. */
export interface SideEffect {
  readonly difference: Difference
  readonly reason: string
  readonly isDestructive: boolean
}

export interface Task {
  readonly stored: Drift
  readonly live: { readonly running: Running; readonly document: XmlDocument } | undefined
  /** Starts as the template, and becomes the document to define. */
  readonly draft: Draft
  readonly virsh: Virsh
  readonly targets: { readonly desired: Target; readonly actual: Target }
  /** True if a running guest's dump stands in for its stored definition. */
  readonly isFromRunning: boolean
  readonly isPaused: boolean
}

/** Completes the draft for one kind of object, and says what can be done while it runs. */
export type Planner = (task: Task) => {
  readonly outcomes: readonly Outcome[]
  readonly sideEffects: readonly SideEffect[]
}
