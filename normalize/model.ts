import type { ElementSlot, Shape } from '../schemas/shape.ts'
import type { XmlElement } from '../xml/tree.ts'
import type { Source } from './source.ts'

/** The name under which an element's text is kept among its attributes. */
export const TEXT = '#text'

export interface Setting {
  readonly name: string
  readonly value: string
  /** Absent for what libvirt adds. */
  readonly source: Source | undefined
}

/** The children of one name, in their order. There may be none. */
export interface ChildGroup {
  readonly name: string
  nodes: ModelNode[]
}

export type Values = Readonly<Record<string, string | number | bigint | undefined>>

/** Shared by all nodes that have nothing to list; never written to. */
const NONE: never[] = []

/**
 * An element of the canonical model. Children are kept by name, since the grammar decides the order of names.
 *
 * Whatever of the input a rule removes or overwrites is reported to the user. Where that is no loss, say so
 * with `absorb`, `respell` or `move`.
 *
 * The grammar bounds a node's names to a handful, so lists are quicker than maps.
 */
export class ModelNode {
  readonly name: string
  parent: ModelNode | undefined
  readonly source: Source | undefined
  /** For an element whose content is not libvirt's, such as <metadata>: the children to print as they are. */
  verbatim: readonly XmlElement[] | undefined
  /** The element of the input that holds them. */
  verbatimHolder: XmlElement | undefined
  /** As of the last pass over the grammar; rules that change attributes may outdate it. */
  shape: Shape | undefined
  leftOut: readonly string[] = NONE
  #settings: Setting[] = NONE
  #groups: ChildGroup[] = NONE
  /** The slot that `shape` came from, until a setting changes. */
  #shapedBy: ElementSlot | undefined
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

  /** Removing settings while looping over them is safe. */
  get settings(): readonly Setting[] {
    return this.#settings
  }

  setting(name: string): Setting | undefined {
    const settings = this.#settings
    for (let at = 0; at < settings.length; at++) if (settings[at]?.name === name) return settings[at]
    return undefined
  }

  /** Adds or overwrites a setting as it is, with its place in the input. */
  put(setting: Setting): void {
    const old = this.setting(setting.name)
    if (old) this.#settings[this.#settings.indexOf(old)] = setting
    else if (this.#settings === NONE) this.#settings = [setting]
    else this.#settings.push(setting)
    this.#shapedBy = undefined
  }

  /** Brings `shape` up to date with the attributes. */
  shapeIn(slot: ElementSlot): Shape {
    if (this.#shapedBy !== slot || !this.shape) {
      this.shape = slot.shapeFor(this)
      this.#shapedBy = slot
    }
    return this.shape
  }

  get(name: string): string | undefined {
    return this.setting(name)?.value
  }

  has(name: string): boolean {
    return this.setting(name) !== undefined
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
    const source = this.setting(name)?.source
    if (source && reason) source.reason = reason
    this.put({ name, value: String(value), source })
    return this
  }

  /** Sets a value only where there is none. */
  fill(name: string, value: string | number | bigint): this {
    return this.has(name) ? this : this.set(name, value)
  }

  /** Overwrites with a value that means the same. */
  respell(name: string, value: string | number | bigint): this {
    const source = this.setting(name)?.source
    if (source) source.value = String(value)
    return this.set(name, value)
  }

  /** Drops a value; the user is told, with the reason. */
  unset(name: string, reason?: string): void {
    const setting = this.setting(name)
    if (!setting) return
    if (setting.source && reason) setting.source.reason = reason
    this.#settings = this.#settings.filter((other) => other !== setting)
    this.#shapedBy = undefined
  }

  /** Removes a value that is no loss, and returns it. */
  take(name: string): string | undefined {
    const setting = this.setting(name)
    setting?.source?.absorb()
    this.unset(name)
    return setting?.value
  }

  /** Removes a value that is no loss, and keeps its default from taking its place. */
  leaveOut(name: string): void {
    this.take(name)
    this.leftOut = [...this.leftOut, name]
  }

  /** Copies a value to another node or name; it still points to its place in the input. */
  copyTo(target: ModelNode, name: string, targetName: string = name): void {
    const setting = this.setting(name)
    if (setting) target.put({ name: targetName, value: setting.value, source: setting.source })
  }

  move(name: string, target: ModelNode, targetName: string = name): void {
    this.copyTo(target, name, targetName)
    this.unset(name)
  }

  get childGroups(): readonly Readonly<ChildGroup>[] {
    if (this.#hasRemoved) this.#sweep()
    return this.#groups
  }

  get children(): ModelNode[] {
    const children: ModelNode[] = []
    for (const { nodes } of this.childGroups) for (const child of nodes) children.push(child)
    return children
  }

  get hasChildren(): boolean {
    return this.childGroups.some(({ nodes }) => nodes.length > 0)
  }

  /** Whether an attribute has one of these values. */
  is(name: string, ...values: string[]): boolean {
    return values.includes(this.get(name) ?? '')
  }

  /** Removing children while looping over the result is safe. */
  all(name: string): readonly ModelNode[] {
    return this.#group(name)?.nodes ?? NONE
  }

  child(name: string): ModelNode | undefined {
    const nodes = this.#group(name)?.nodes
    return nodes?.length ? nodes[0] : undefined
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
    const group = this.#group(node.name)
    if (!group) this.#addGroup({ name: node.name, nodes: [node] })
    else if (index === undefined) group.nodes.push(node)
    else group.nodes.splice(index, 0, node)
    node.parent = this
    return node
  }

  /** Replaces the order of the children of one name; `nodes` are those same children. */
  reorder(name: string, nodes: readonly ModelNode[]): void {
    const group = this.#group(name)
    if (group) group.nodes = [...nodes]
    else if (nodes.length > 0) this.#addGroup({ name, nodes: [...nodes] })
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
    for (const { source } of this.#settings) source?.absorb()
    for (const child of this.children) child.absorb()
    this.remove()
  }

  /** A deep copy without a parent, which points to the same places in the input. */
  clone(name: string = this.name): ModelNode {
    const copy = new ModelNode(name, undefined, this.source)
    for (const setting of this.#settings) copy.put(setting)
    for (const child of this.children) copy.adopt(child.clone())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  /** A deep copy for use with another document than the one that it was read from. */
  copyWithoutSources(): ModelNode {
    const copy = new ModelNode(this.name)
    for (const { name, value } of this.#settings) copy.set(name, value)
    for (const child of this.children) copy.adopt(child.copyWithoutSources())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  #group(name: string): ChildGroup | undefined {
    if (this.#hasRemoved) this.#sweep()
    const groups = this.#groups
    for (let at = 0; at < groups.length; at++) if (groups[at]?.name === name) return groups[at]
    return undefined
  }

  #addGroup(group: ChildGroup): void {
    if (this.#groups === NONE) this.#groups = [group]
    else this.#groups.push(group)
  }

  #sweep(): void {
    const stays = (child: ModelNode): boolean => child.parent === this
    for (const group of this.#groups) if (!group.nodes.every(stays)) group.nodes = group.nodes.filter(stays)
    this.#hasRemoved = false
  }
}
