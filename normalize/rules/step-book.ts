import type { Context } from '../context.ts'
import type { ModelNode } from '../model.ts'
import type { Sighting } from './landmarks.ts'
import type { Step } from './rule-set.ts'

/** Makes a step for the root out of the steps for the elements at a path below it. */
function fromRoot(place: readonly string[], steps: readonly Step[]): Step {
  const [only] = steps
  if (place.length === 0 && only && steps.length === 1) return only
  const atPlace: Step =
    only && steps.length === 1
      ? only
      : (node, context) => {
          for (const step of steps) if (place.length === 0 || node.parent) step(node, context)
        }
  return place.reduceRight((below, name, depth) => forEachChild(name, below, depth > 0), atPlace)
}

/** A chain such as backingStore/backingStore is one place. Children of the root never form one. */
function forEachChild(name: string, step: Step, followsChains: boolean): Step {
  return (node, context) => {
    for (const child of name === '*' ? node.children : node.all(name)) {
      for (
        let link: ModelNode | undefined = child;
        link?.parent;
        link = followsChains ? link.child(link.name) : undefined
      )
        step(link, context)
    }
  }
}

/** The steps of one stage, in their order. */
export class StepBook {
  readonly #steps: Step[] = []
  /** For each step, what the document must have for it to run. Most are for a device that it lacks. */
  readonly #landmarks: number[] = []

  add(place: readonly string[], steps: Step | readonly Step[], landmark: number): void {
    this.#steps.push(fromRoot(place, typeof steps === 'function' ? [steps] : steps))
    this.#landmarks.push(landmark)
  }

  run(root: ModelNode, seen: Sighting, context: Context): void {
    const landmarks = this.#landmarks
    for (let at = 0; at < landmarks.length; at++) {
      if (!seen.has(landmarks[at] ?? 0)) continue
      this.#steps[at]?.(root, context)
      seen.lookAgain()
    }
  }
}
