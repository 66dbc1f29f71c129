import type { Context } from '../context.ts'
import type { ModelNode } from '../model.ts'
import { pathFrom } from '../paths.ts'
import type { Driver } from '../target.ts'
import { CheckIndex } from './check-index.ts'
import { type RuleSet, type Stage, type Step, stages } from './rule-set.ts'

interface PlacedSteps {
  readonly place: readonly string[]
  readonly steps: readonly Step[]
  /** The kind of device that the place is in, if it is in one. */
  readonly device: string | undefined
}

const DEVICES: string = 'devices'

/** The stages that add, move and number the devices of a whole guest, or print one. */
const FOR_WHOLE_GUESTS: readonly Stage[] = ['furnish', 'complete', 'address', 'migrate', 'print']

function runSteps(node: ModelNode, depth: number, placed: PlacedSteps, context: Context): void {
  const { place, steps } = placed
  if (depth === place.length) {
    for (const step of steps) if (depth === 0 || node.parent) step(node, context)
    return
  }
  const name = place[depth] ?? ''
  for (const child of name === '*' ? node.children : node.all(name)) {
    // Follow a chain such as backingStore/backingStore, which is one place. Children of the root never form one.
    for (let link: ModelNode | undefined = child; link; link = depth > 0 ? link.child(link.name) : undefined)
      runSteps(link, depth + 1, placed, context)
  }
}

/** The rules that one driver has for the documents with one root element. */
export class RuleBook {
  readonly #stages = stages.map((stage) => ({ stage, all: [] as PlacedSteps[] }))
  readonly #asWritten = new CheckIndex()
  readonly #asCompleted = new CheckIndex()

  /** Without `start`, it leaves out the checks for what fails only at the start. */
  constructor(sets: readonly RuleSet[], root: string, driver: Driver, start: boolean) {
    for (const set of sets.filter((one) => (one.driver ?? driver) === driver)) {
      for (const [first, ...place] of set.places.map((path) => pathFrom(path).steps)) {
        if (first === root) this.#add(set, place, driver, start)
      }
    }
  }

  apply(root: ModelNode, context: Context): void {
    const { inactive, migratable } = context.settings
    let devices: ModelNode | undefined
    for (const { stage, all } of this.#stages) {
      if (stage === 'read') this.#asWritten.run(root, context)
      if (stage === 'migrate') this.#asCompleted.run(root, context)
      if ((stage === 'deactivate' && !inactive) || (stage === 'migrate' && !migratable)) continue
      if (context.isLoneDevice && FOR_WHOLE_GUESTS.includes(stage)) continue
      for (const placed of all) {
        // Most steps are for a kind of device that the guest does not have.
        devices ??= root.child(DEVICES)
        if (placed.device === undefined || devices?.child(placed.device)) runSteps(root, 0, placed, context)
      }
    }
  }

  #add({ steps, checks }: RuleSet, place: readonly string[], driver: Driver, start: boolean): void {
    const device = place[0] === DEVICES && place[1] !== '*' ? place[1] : undefined
    for (const { stage, all } of this.#stages) {
      const own = steps[stage]
      if (own) all.push({ place, device, steps: typeof own === 'function' ? [own] : own })
    }
    for (const { refusal, check } of checks) {
      if ((check.driver ?? driver) !== driver || !(start || refusal.canStrikeAtDefine)) continue
      const index = check.asWritten ? this.#asWritten : this.#asCompleted
      index.add(place, refusal, check)
    }
  }
}
