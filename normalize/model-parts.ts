import { type AttributeSlot, attributeIn, childIn, type ElementSlot, type Shape } from '../schemas/shape.ts'
import type { Source } from './source.ts'

/** An attribute of a model node, or its text. */
export class Setting {
  readonly name: string
  readonly value: string
  /** Undefined for a setting that libvirt adds. */
  readonly source: Source | undefined
  /** The node's next setting. Only the node changes this. */
  next: Setting | undefined
  #shape: Shape | undefined
  #slot: AttributeSlot | undefined

  constructor(name: string, value: string, source: Source | undefined) {
    this.name = name
    this.value = value
    this.source = source
  }

  /** Its place in its node's shape, if it has one. */
  slotIn(shape: Shape): AttributeSlot | undefined {
    if (this.#shape !== shape) this.placeIn(shape, attributeIn(shape, this.name))
    return this.#slot
  }

  /** Tells it the answer to `slotIn`, where that is known already. */
  placeIn(shape: Shape, slot: AttributeSlot | undefined): void {
    this.#shape = shape
    this.#slot = slot
  }
}

/** A node's children of one name, in their order. There may be none. */
export class ChildGroup<Node extends { readonly parent: unknown }> {
  readonly name: string
  /** The node's next group. Only the node changes this. */
  next: ChildGroup<Node> | undefined
  #nodes: Node[]
  /** Set once it has dropped a child. They are removed when the list is next read, so dropping many is quick. */
  #droppedBy: Node | undefined
  #shape: Shape | undefined
  #slot: ElementSlot | undefined

  constructor(name: string, nodes: Node[]) {
    this.name = name
    this.#nodes = nodes
  }

  /** Dropping children while looping over them is safe. */
  get nodes(): Node[] {
    if (this.#droppedBy !== undefined) this.#sweep()
    return this.#nodes
  }

  set nodes(nodes: Node[]) {
    this.#nodes = nodes
  }

  noteDropBy(parent: Node): void {
    this.#droppedBy = parent
  }

  /** Their place in their parent's shape, if it has one. */
  slotIn(shape: Shape): ElementSlot | undefined {
    if (this.#shape !== shape) this.placeIn(shape, childIn(shape, this.name))
    return this.#slot
  }

  /** Tells it the answer to `slotIn`, where that is known already. */
  placeIn(shape: Shape, slot: ElementSlot | undefined): void {
    this.#shape = shape
    this.#slot = slot
  }

  #sweep(): void {
    this.#nodes = this.#nodes.filter((child) => child.parent === this.#droppedBy)
    this.#droppedBy = undefined
  }
}

/** A group that can be read but not changed. */
export interface GroupView<Node> {
  readonly name: string
  readonly nodes: readonly Node[]
  readonly next: GroupView<Node> | undefined
  slotIn(shape: Shape): ElementSlot | undefined
}
