import type { Context } from '../context.ts'
import type { ModelNode } from '../model.ts'
import { oneStep, pathFrom } from '../paths.ts'
import type { Driver } from '../target.ts'
import { CheckIndex } from './check-index.ts'
import { type RuleSet, type Stage, type Step, stages } from './rule-set.ts'

interface PlacedSteps {
  readonly place: readonly string[]
  readonly steps: readonly Step[]
}

/** The stages that add, move and number the devices of a whole guest, or print one. */
const FOR_WHOLE_GUESTS: readonly Stage[] = ['furnish', 'complete', 'address', 'migrate', 'print']

function runSteps(node: ModelNode, depth: number, placed: PlacedSteps, context: Context): void {
  const name = placed.place[depth]
  if (name === undefined) {
    for (const step of placed.steps) if (depth === 0 || node.parent) step(node, context)
    return
  }
  for (const child of oneStep(node, name)) {
    // A chain such as backingStore/backingStore is one place.
    for (let link: ModelNode | undefined = child; link; link = link.child(link.name))
      runSteps(link, depth + 1, placed, context)
  }
}

/** The rules that one driver has for the documents with one root element. */
export class RuleBook {
  readonly #steps = new Map<Stage, PlacedSteps[]>(stages.map((stage) => [stage, []]))
  readonly #asWritten = new CheckIndex()
  readonly #asCompleted = new CheckIndex()

  constructor(sets: readonly RuleSet[], root: string, driver: Driver) {
    for (const set of sets.filter((one) => (one.driver ?? driver) === driver)) {
      for (const [first, ...place] of set.places.map((path) => pathFrom(path).steps)) {
        if (first === root) this.#add(set, place)
      }
    }
  }

  apply(root: ModelNode, context: Context): void {
    const { inactive, migratable } = context.settings
    for (const [stage, all] of this.#steps) {
      if (stage === 'read') this.#asWritten.run(root, context)
      if (stage === 'migrate') this.#asCompleted.run(root, context)
      if ((stage === 'deactivate' && !inactive) || (stage === 'migrate' && !migratable)) continue
      if (context.isLoneDevice && FOR_WHOLE_GUESTS.includes(stage)) continue
      for (const placed of all) runSteps(root, 0, placed, context)
    }
  }

  #add({ steps, checks }: RuleSet, place: readonly string[]): void {
    for (const [stage, all] of this.#steps) {
      const own = steps[stage]
      if (own) all.push({ place, steps: [own].flat() })
    }
    for (const { refusal, check } of checks) {
      const index = check.asWritten ? this.#asWritten : this.#asCompleted
      index.add(place, refusal, check)
    }
  }
}
