import { NO_ITEMS } from '../../xml/no-items.ts'
import type { ModelNode } from '../model.ts'
import type { GroupView } from '../model-parts.ts'

const DEVICES: string = 'devices'

/** The number of the landmark that every document has. */
export const ROOT = 0

type Numbers = Map<string, number>
type Group = GroupView<ModelNode>

/** A place, as a landmark and the rest of the path from there. */
export interface Directions {
  readonly landmark: number
  readonly rest: readonly string[]
}

/** Numbers the sections and the kinds of device that steps are for, so that each is found once for all its steps. */
export class Landmarks {
  readonly #sections: Numbers = new Map()
  readonly #devices: Numbers = new Map()

  directionsTo(place: readonly string[]): Directions {
    const [section = '*', device = '*'] = place
    if (section === '*') return { landmark: ROOT, rest: place }
    const isDevice = section === DEVICES && device !== '*'
    const [numbers, name] = isDevice ? [this.#devices, device] : [this.#sections, section]
    const landmark = numbers.get(name) ?? this.#count
    numbers.set(name, landmark)
    return { landmark, rest: place.slice(isDevice ? 2 : 1) }
  }

  in(root: ModelNode): Sighting {
    return new Sighting(root, this.#sections, this.#devices, this.#count)
  }

  get #count(): number {
    return this.#sections.size + this.#devices.size + 1
  }
}

/** The landmarks of one document. */
export class Sighting {
  readonly #root: ModelNode
  readonly #sections: Numbers
  readonly #devices: Numbers
  readonly #groups: (Group | undefined)[]
  #holder: ModelNode | undefined
  #lastSection: Group | undefined
  #lastDevice: Group | undefined

  constructor(root: ModelNode, sections: Numbers, devices: Numbers, count: number) {
    this.#root = root
    this.#sections = sections
    this.#devices = devices
    this.#groups = new Array(count)
    this.lookAgain()
  }

  /** The elements at a landmark other than the root. */
  at(landmark: number): readonly ModelNode[] {
    const group = this.#groups[landmark]
    return group === undefined ? NO_ITEMS : group.nodes
  }

  /** Notes what was added since the last look. A node's groups of children are only ever added at the end. */
  lookAgain(): void {
    this.#lastSection = this.#noteAfter(this.#lastSection, this.#root, this.#sections)
    this.#holder ??= this.#root.child(DEVICES)
    if (this.#holder !== undefined)
      this.#lastDevice = this.#noteAfter(this.#lastDevice, this.#holder, this.#devices)
  }

  #noteAfter(known: Group | undefined, parent: ModelNode, numbers: Numbers): Group | undefined {
    let last = known
    for (
      let group = known === undefined ? parent.firstGroup : known.next;
      group !== undefined;
      group = group.next
    ) {
      const landmark = numbers.get(group.name)
      if (landmark !== undefined) this.#groups[landmark] = group
      last = group
    }
    return last
  }
}
