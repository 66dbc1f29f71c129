import type { Context } from '../context.ts'
import type { ModelNode } from '../model.ts'
import { type Directions, ROOT, type Sighting } from './landmarks.ts'
import type { Step } from './rule-set.ts'

/** Stops when one of them drops the element. */
function inTurn(steps: readonly Step[], isForRoot: boolean): Step {
  return (node, context) => {
    for (const step of steps) if (isForRoot || node.parent) step(node, context)
  }
}

function runOnAll(nodes: readonly ModelNode[], step: Step, context: Context): void {
  for (const node of nodes) {
    // A chain such as backingStore/backingStore is one place.
    for (let link: ModelNode | undefined = node; link?.parent; link = link.child(link.name))
      step(link, context)
  }
}

/** Makes a step for a parent out of a step for its children of one name. */
function forChildren(step: Step, name: string): Step {
  if (name !== '*') return (parent, context) => runOnAll(parent.all(name), step, context)
  return (parent, context) => {
    for (let group = parent.firstGroup; group; group = group.next)
      for (const child of group.nodes) if (child.parent) step(child, context)
  }
}

/** The steps of one stage, in their order. */
export class StepBook {
  readonly #steps: Step[] = []
  /** Where each step starts. Most are for a device that the document lacks. */
  readonly #landmarks: number[] = []

  add({ landmark, rest }: Directions, steps: Step | readonly Step[]): void {
    const step = typeof steps === 'function' ? steps : inTurn(steps, landmark === ROOT && rest.length === 0)
    this.#steps.push(rest.reduceRight(forChildren, step))
    this.#landmarks.push(landmark)
  }

  run(root: ModelNode, sighting: Sighting, context: Context): void {
    const landmarks = this.#landmarks
    for (let at = 0; at < landmarks.length; at++) {
      const landmark = landmarks[at] ?? ROOT
      const nodes = sighting.at(landmark)
      const step = landmark === ROOT || nodes.length > 0 ? this.#steps[at] : undefined
      if (step === undefined) continue
      if (landmark === ROOT) step(root, context)
      else for (const node of nodes) if (node.parent !== undefined) step(node, context)
      sighting.lookAgain()
    }
  }
}
