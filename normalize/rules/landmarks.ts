import type { NodeView } from '../model.ts'
import type { GroupView } from '../model-parts.ts'

const DEVICES: string = 'devices'

/** The number of the landmark that every document has. */
const ROOT = 0

type Numbers = Map<string, number>

/** Numbers the sections and the kinds of device that rules are for, so that it is quick to ask for one. */
export class Landmarks {
  readonly #sections: Numbers = new Map()
  readonly #devices: Numbers = new Map()

  /** The section or kind of device that a place is in. */
  numberOf([section, device = '*']: readonly string[]): number {
    if (section === undefined || section === '*') return ROOT
    const [numbers, name] =
      section === DEVICES && device !== '*' ? [this.#devices, device] : [this.#sections, section]
    const number = numbers.get(name) ?? this.#count
    numbers.set(name, number)
    return number
  }

  in(root: NodeView): Sighting {
    return new Sighting(root, this.#sections, this.#devices, this.#count)
  }

  get #count(): number {
    return this.#sections.size + this.#devices.size + 1
  }
}

/** The landmarks that one document has, or has had. */
export class Sighting {
  readonly #root: NodeView
  readonly #sections: Numbers
  readonly #devices: Numbers
  readonly #seen: boolean[]
  #holder: NodeView | undefined
  #lastSection: GroupView<NodeView> | undefined
  #lastDevice: GroupView<NodeView> | undefined

  constructor(root: NodeView, sections: Numbers, devices: Numbers, count: number) {
    this.#root = root
    this.#sections = sections
    this.#devices = devices
    this.#seen = new Array(count)
    this.#seen[ROOT] = true
    this.lookAgain()
  }

  has(landmark: number): boolean {
    return this.#seen[landmark] === true
  }

  /** Notes what was added since the last look. A node's groups of children are only ever added at the end. */
  lookAgain(): void {
    this.#lastSection = this.#noteAfter(this.#lastSection, this.#root, this.#sections)
    if (this.#holder?.parent === undefined) {
      this.#holder = this.#root.child(DEVICES)
      this.#lastDevice = undefined
    }
    if (this.#holder) this.#lastDevice = this.#noteAfter(this.#lastDevice, this.#holder, this.#devices)
  }

  #noteAfter(
    known: GroupView<NodeView> | undefined,
    parent: NodeView,
    numbers: Numbers,
  ): GroupView<NodeView> | undefined {
    let last = known
    for (let group = known ? known.next : parent.firstGroup; group !== undefined; group = group.next) {
      this.#seen[numbers.get(group.name) ?? ROOT] = true
      last = group
    }
    return last
  }
}
