import type { Shape } from '../schemas/shape.ts'
import type { XmlElement } from '../xml/tree.ts'
import type { Source } from './source.ts'

/** The name under which an element's text is kept among its attributes. */
export const TEXT = '#text'

export interface Setting {
  readonly value: string
  /** Absent for what libvirt adds. */
  readonly source: Source | undefined
}

export type Values = Readonly<Record<string, string | number | bigint | undefined>>

const NO_NAMES: readonly string[] = []
const NO_NODES: readonly ModelNode[] = []

/**
 * An element of the canonical model. Children are kept by name, since the grammar decides the order of names.
 *
 * Whatever of the input a rule removes or overwrites is reported to the user. Where that is no loss, say so
 * with `absorb`, `respell` or `move`.
 */
export class ModelNode {
  readonly name: string
  parent: ModelNode | undefined
  readonly source: Source | undefined
  readonly settings = new Map<string, Setting>()
  /** For an element whose content is not libvirt's, such as <metadata>: the children to print as they are. */
  verbatim: readonly XmlElement[] | undefined
  /** The element of the input that holds them. */
  verbatimHolder: XmlElement | undefined
  /** As of the last pass over the grammar; rules that change attributes may outdate it. */
  shape: Shape | undefined
  leftOut: readonly string[] = NO_NAMES
  #children: Map<string, ModelNode[]> | undefined
  /** Removed children are swept out on the next look, which keeps removal in a loop linear. */
  #hasRemoved = false

  constructor(name: string, values?: Values, source?: Source) {
    this.name = name
    this.source = source
    for (const key in values) {
      const value = values[key]
      if (value !== undefined) this.set(key, value)
    }
  }

  get(name: string): string | undefined {
    return this.settings.get(name)?.value
  }

  has(name: string): boolean {
    return this.settings.has(name)
  }

  /** A decimal or 0x value; use BigInt on `get` for what may pass 2^53. */
  number(name: string): number | undefined {
    const value = this.get(name)
    return value === undefined ? undefined : Number(value)
  }

  get text(): string | undefined {
    return this.get(TEXT)
  }

  /** Overwrites; if the input said otherwise, the user is told, with the reason. */
  set(name: string, value: string | number | bigint, reason?: string): this {
    const source = this.settings.get(name)?.source
    if (source && reason) source.reason = reason
    this.settings.set(name, { value: String(value), source })
    return this
  }

  /** Sets a value only where there is none. */
  fill(name: string, value: string | number | bigint): this {
    return this.has(name) ? this : this.set(name, value)
  }

  /** Overwrites with a value that means the same. */
  respell(name: string, value: string | number | bigint): this {
    const source = this.settings.get(name)?.source
    if (source) source.value = String(value)
    return this.set(name, value)
  }

  /** Drops a value; the user is told, with the reason. */
  unset(name: string, reason?: string): void {
    const source = this.settings.get(name)?.source
    if (source && reason) source.reason = reason
    this.settings.delete(name)
  }

  /** Removes a value that is no loss, and returns it. */
  take(name: string): string | undefined {
    const setting = this.settings.get(name)
    setting?.source?.absorb()
    this.settings.delete(name)
    return setting?.value
  }

  /** Removes a value that is no loss, and keeps its default from taking its place. */
  leaveOut(name: string): void {
    this.take(name)
    this.leftOut = [...this.leftOut, name]
  }

  /** Copies a value to another node or name; it still points to its place in the input. */
  copyTo(target: ModelNode, name: string, targetName: string = name): void {
    const setting = this.settings.get(name)
    if (setting) target.settings.set(targetName, setting)
  }

  move(name: string, target: ModelNode, targetName: string = name): void {
    this.copyTo(target, name, targetName)
    this.settings.delete(name)
  }

  /** The children by name, each list in its order. A list may be empty. */
  get childGroups(): ReadonlyMap<string, readonly ModelNode[]> {
    return this.#sweptChildren() ?? NO_GROUPS
  }

  get children(): ModelNode[] {
    return [...this.childGroups.values()].flat()
  }

  get hasChildren(): boolean {
    for (const group of this.childGroups.values()) if (group.length > 0) return true
    return false
  }

  /** Whether an attribute has one of these values. */
  is(name: string, ...values: string[]): boolean {
    return values.includes(this.get(name) ?? '')
  }

  /** Removing children while looping over the result is safe. */
  all(name: string): readonly ModelNode[] {
    return this.#sweptChildren()?.get(name) ?? NO_NODES
  }

  child(name: string): ModelNode | undefined {
    return this.all(name)[0]
  }

  /** The first child of that name, added if there is none. */
  ensure(name: string): ModelNode {
    return this.child(name) ?? this.add(name)
  }

  add(name: string, values?: Values): ModelNode {
    return this.adopt(new ModelNode(name, values))
  }

  /** Takes a node from wherever it is, and puts it at an index among its namesakes: last by default. */
  adopt(node: ModelNode, index?: number): ModelNode {
    node.remove()
    this.#children ??= new Map()
    const group = this.#sweptChildren()?.get(node.name)
    if (!group) this.#children.set(node.name, [node])
    else if (index === undefined) group.push(node)
    else group.splice(index, 0, node)
    node.parent = this
    return node
  }

  /** Replaces the order of the children of one name; `nodes` are those same children. */
  reorder(name: string, nodes: readonly ModelNode[]): void {
    this.#sweptChildren()?.set(name, [...nodes])
  }

  /** Makes these nodes the children of one name; those that they replace must have been removed. */
  replaceAll(name: string, nodes: readonly ModelNode[]): void {
    for (const node of nodes) node.parent = this
    this.reorder(name, nodes)
  }

  /** Drops this element; the user is told, with the reason. */
  remove(reason?: string): void {
    if (this.source && reason) this.source.reason = reason
    if (this.parent) this.parent.#hasRemoved = true
    this.parent = undefined
  }

  /** Removes this element where that is no loss. */
  absorb(): void {
    this.source?.absorb()
    for (const { source } of this.settings.values()) source?.absorb()
    for (const child of this.children) child.absorb()
    this.remove()
  }

  /** A deep copy without a parent, which points to the same places in the input. */
  clone(name: string = this.name): ModelNode {
    const copy = new ModelNode(name, undefined, this.source)
    for (const [key, setting] of this.settings) copy.settings.set(key, setting)
    for (const child of this.children) copy.adopt(child.clone())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  /** A deep copy for use with another document than the one that it was read from. */
  copyWithoutSources(): ModelNode {
    const copy = new ModelNode(this.name)
    for (const [key, { value }] of this.settings) copy.set(key, value)
    for (const child of this.children) copy.adopt(child.copyWithoutSources())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  #sweptChildren(): Map<string, ModelNode[]> | undefined {
    if (this.#hasRemoved && this.#children) {
      const stays = (child: ModelNode): boolean => child.parent === this
      for (const [name, group] of this.#children) {
        if (!group.every(stays)) this.#children.set(name, group.filter(stays))
      }
      this.#hasRemoved = false
    }
    return this.#children
  }
}

const NO_GROUPS: ReadonlyMap<string, readonly ModelNode[]> = new Map()
