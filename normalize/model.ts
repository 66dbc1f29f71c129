import type { ElementSlot, Shape } from '../schemas/shape.ts'
import { NO_ITEMS } from '../xml/no-items.ts'
import type { XmlElement } from '../xml/tree.ts'
import type * as places from './places.ts'
import type { Source } from './source.ts'
import { numberFrom } from './values/numbers.ts'

/** The name under which an element's text is kept among its attributes. */
export const TEXT = '#text'

export interface Setting {
  readonly name: string
  readonly value: string
  /** Undefined for a setting that libvirt adds. */
  readonly source: Source | undefined
}

/** The children of one name, in their order. There may be none. */
class ChildGroup<Node> {
  readonly name: string
  nodes: Node[]
  #parentShape: Shape | undefined
  #slot: ElementSlot | undefined

  constructor(name: string, nodes: Node[]) {
    this.name = name
    this.nodes = nodes
  }

  /** Their place in their parent's shape, if it has one. */
  slotIn(parentShape: Shape): ElementSlot | undefined {
    if (this.#parentShape !== parentShape) {
      this.#slot = parentShape.children.get(this.name)
      this.#parentShape = parentShape
    }
    return this.#slot
  }
}

type GroupView<Node> = Pick<ChildGroup<Node>, 'name' | 'slotIn'> & { readonly nodes: readonly Node[] }

/** A node that can be read but not changed, as a check gets it. Any ModelNode can stand for one. */
export type NodeView<Place extends string = string> = ModelNode<Place, 'writable' | 'read-only'>

/**
 * An element of the canonical model. Children are kept by name, since the grammar decides the order of names.
 * `Place` says where in the grammar the element is, so that the compiler checks each name and value.
 *
 * Whatever of the input a rule drops or overwrites is reported to the user. Where that is no loss, use
 * `dropQuietly`, `dropSettingQuietly`, `respell` or `move`.
 *
 * The grammar bounds a node's names to a handful, so lists are quicker than maps.
 */
export class ModelNode<out Place extends string = string, out Access = 'writable'> {
  /** Exists only for type checking. */
  declare readonly typedAs?: { readonly place: Place; readonly access: Access }
  readonly name: string
  parent: ModelNode<string, Access> | undefined
  readonly source: Source | undefined
  /** For an element whose content is not libvirt's, such as <metadata>: the children to print as they are. */
  verbatim: readonly XmlElement[] | undefined
  /** The element of the input that holds them. */
  verbatimHolder: XmlElement | undefined
  /** The shape from the last pass. It may be out of date once a rule has changed an attribute. */
  shape: Shape | undefined
  /** Print it as `<name></name>` even when empty. Like the `open-close` trait, but for only some releases. */
  hasEndTag = false
  /** The settings that are to stay absent although the grammar has a default for them. */
  withoutDefault: readonly string[] = NO_ITEMS
  #settings: Setting[] = NO_ITEMS
  #groups: ChildGroup<ModelNode>[] = NO_ITEMS
  /** The slot that `shape` came from. It is cleared when a setting changes. */
  #shapedBy: ElementSlot | undefined
  /** Dropped children are removed when the list is next read, so that dropping many takes linear time. */
  #hasDropped = false

  constructor(name: string, values?: NoInfer<places.NewValues<Place>>, source?: Source) {
    this.name = name
    this.source = source
    if (values) this.#setAll(values)
  }

  /** Dropping settings while looping over them is safe. */
  get settings(): readonly Setting[] {
    return this.#settings
  }

  get text(): string | undefined {
    return this.#setting(TEXT)?.value
  }

  setting<P extends string, N extends string>(
    this: NodeView<P>,
    name: places.Setting<P, N>,
  ): Setting | undefined {
    return this.#setting(name)
  }

  get<P extends string, N extends string>(
    this: NodeView<P>,
    name: places.Setting<P, N>,
  ): places.ValueOf<P, N> | undefined {
    return this.#setting(name)?.value as places.ValueOf<P, N> | undefined
  }

  has<P extends string, N extends string>(this: NodeView<P>, name: places.Setting<P, N>): boolean {
    return this.#setting(name) !== undefined
  }

  /** A decimal or 0x value; use BigInt on `get` for what may pass 2^53. */
  number<P extends string, N extends string>(
    this: NodeView<P>,
    name: places.Setting<P, N>,
  ): number | undefined {
    const setting = this.#setting(name)
    return setting && numberFrom(setting.value)
  }

  /** Whether a setting has one of these values; '' matches an absent setting. */
  is<P extends string, N extends string>(
    this: NodeView<P>,
    name: places.Setting<P, N>,
    ...values: NoInfer<places.ValueOf<P, N> | ''>[]
  ): boolean {
    const value: unknown = this.#setting(name)?.value ?? ''
    for (let at = 0; at < values.length; at++) if (values[at] === value) return true
    return false
  }

  /** This node if it has the given name, with its type narrowed to match. */
  ifNamed<P extends string, A, N extends string>(
    this: ModelNode<P, A>,
    name: N &
      (string extends P ? unknown : [Extract<P, N | `${string}/${N}`>] extends [never] ? never : unknown),
  ): ModelNode<string extends P ? string : Extract<P, N | `${string}/${N}`>, A> | undefined {
    return this.name === name ? (this as ModelNode<never, A>) : undefined
  }

  /** Dropping children while looping over the result is safe. */
  all<P extends string, A, N extends string>(
    this: ModelNode<P, A>,
    name: places.Child<P, N>,
  ): readonly ModelNode<places.Below<P, N>, A>[] {
    return (this.#group(name)?.nodes ?? NO_ITEMS) as never[]
  }

  child<P extends string, A, N extends string>(
    this: ModelNode<P, A>,
    name: places.Child<P, N>,
  ): ModelNode<places.Below<P, N>, A> | undefined {
    const nodes = this.#group(name)?.nodes
    return nodes?.length ? (nodes[0] as never) : undefined
  }

  get childGroups(): readonly GroupView<ModelNode<string, Access>>[] {
    if (this.#hasDropped) this.#sweep()
    return this.#groups as never[]
  }

  get children(): ModelNode<string, Access>[] {
    const children: ModelNode<string, Access>[] = []
    for (const { nodes } of this.childGroups) for (const child of nodes) children.push(child)
    return children
  }

  get hasChildren(): boolean {
    for (const { nodes } of this.childGroups) if (nodes.length > 0) return true
    return false
  }

  /** Brings `shape` up to date with the attributes. */
  shapeIn(this: NodeView, slot: ElementSlot): Shape {
    if (this.#shapedBy !== slot || !this.shape) {
      this.shape = slot.shapeFor(this)
      this.#shapedBy = slot
    }
    return this.shape
  }

  /** Adds or overwrites a setting as it is, with its place in the input. */
  put(this: ModelNode, setting: Setting): void {
    this.#put(setting)
  }

  /** Overwrites; if the input said otherwise, the user is told, with the reason. */
  set<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
    value: NoInfer<places.NewValue<P, N>>,
    reason?: string,
  ): ModelNode<P> {
    const source = this.#setting(name)?.source
    if (source && reason) source.reason = reason
    this.#put({ name, value: String(value), source })
    return this
  }

  /** Sets a value only where there is none. */
  fill<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
    value: NoInfer<places.NewValue<P, N>>,
  ): ModelNode<P> {
    if (!this.#setting(name)) this.#put({ name, value: String(value), source: undefined })
    return this
  }

  /** Overwrites with a value that means the same. */
  respell<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
    value: NoInfer<places.NewValue<P, N>>,
  ): ModelNode<P> {
    const source = this.#setting(name)?.source
    if (source) source.value = String(value)
    this.#put({ name, value: String(value), source })
    return this
  }

  /** Copies a value to another node or name; it still points to its place in the input. */
  copyTo<P extends string, N extends string, Q extends string, M extends string = N>(
    this: NodeView<P>,
    target: ModelNode<Q>,
    name: places.Setting<P, N>,
    targetName?: places.Setting<Q, M>,
  ): void {
    const setting = this.#setting(name)
    if (setting) target.#put({ name: targetName ?? name, value: setting.value, source: setting.source })
  }

  move<P extends string, N extends string, Q extends string, M extends string = N>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
    target: ModelNode<Q>,
    targetName?: places.Setting<Q, M>,
  ): void {
    this.copyTo<P, N, Q, M>(target, name, targetName)
    this.#delete(name)
  }

  /** Drops this element; the user is told, with the reason. */
  drop(this: ModelNode, reason?: string): void {
    if (this.source && reason) this.source.reason = reason
    if (this.parent) this.parent.#hasDropped = true
    this.parent = undefined
  }

  /** Drops this element where that is no loss. */
  dropQuietly(this: ModelNode): void {
    this.source?.absorb()
    for (const { source } of this.#settings) source?.absorb()
    for (const child of this.children) child.dropQuietly()
    this.drop()
  }

  /** Drops a value; the user is told, with the reason. */
  dropSetting<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
    reason?: string,
  ): void {
    const source = this.#delete(name)?.source
    if (source && reason) source.reason = reason
  }

  /** Drops a value where that is no loss. */
  dropSettingQuietly<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
  ): void {
    this.#delete(name)?.source?.absorb()
  }

  /** The first child of that name, added if there is none. */
  ensure<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Child<P, N>,
  ): ModelNode<places.Below<P, N>> {
    return this.child<P, 'writable', N>(name) ?? this.add<P, N>(name)
  }

  add<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Child<P, N>,
    values?: NoInfer<places.NewValues<places.Below<P, N>>>,
  ): ModelNode<places.Below<P, N>> {
    return this.adopt(new ModelNode<places.Below<P, N>>(name, values))
  }

  /** Moves a node here, to the given index among the children of its name. By default it goes last. */
  adopt<Q extends string>(this: ModelNode, node: ModelNode<Q>, index?: number): ModelNode<Q> {
    if (node.parent) node.drop()
    const group = this.#group(node.name)
    if (!group) this.#addGroup(node.name, [node])
    else if (index === undefined) group.nodes.push(node)
    else group.nodes.splice(index, 0, node)
    node.parent = this
    return node
  }

  /** Replaces the order of the children of one name; `nodes` are those same children. */
  reorder<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Child<P, N>,
    nodes: readonly ModelNode[],
  ): void {
    const group = this.#group(name)
    if (group) group.nodes = [...nodes]
    else if (nodes.length > 0) this.#addGroup(name, [...nodes])
  }

  /** Makes these nodes the children of one name; those that they replace must have been dropped. */
  replaceAll<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Child<P, N>,
    nodes: readonly ModelNode[],
  ): void {
    for (const node of nodes) node.parent = this
    this.reorder<P, N>(name, nodes)
  }

  /** A deep copy without a parent, which points to the same places in the input. */
  clone<Q extends string = Place>(name: string = this.name): ModelNode<Q> {
    const copy = new ModelNode<Q>(name, undefined, this.source)
    for (const setting of this.#settings) copy.#put(setting)
    for (const child of this.children) copy.adopt(child.clone())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  /** A deep copy that does not point to the input, for use with another document. */
  copyWithoutSources(): ModelNode<Place> {
    const copy = new ModelNode<Place>(this.name)
    for (const { name, value } of this.#settings) copy.#put({ name, value, source: undefined })
    for (const child of this.children) copy.adopt(child.copyWithoutSources())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  #setting(name: string): Setting | undefined {
    const settings = this.#settings
    for (let at = 0; at < settings.length; at++) if (settings[at]?.name === name) return settings[at]
    return undefined
  }

  #setAll(values: places.NewValues<string>): void {
    for (const name in values) {
      const value = values[name]
      if (value !== undefined) this.#put({ name, value: String(value), source: undefined })
    }
  }

  #put(setting: Setting): void {
    const old = this.#setting(setting.name)
    if (old) this.#settings[this.#settings.indexOf(old)] = setting
    else if (this.#settings === NO_ITEMS) this.#settings = [setting]
    else this.#settings.push(setting)
    this.#shapedBy = undefined
  }

  #delete(name: string): Setting | undefined {
    const setting = this.#setting(name)
    if (!setting) return undefined
    this.#settings = this.#settings.filter((other) => other !== setting)
    this.#shapedBy = undefined
    return setting
  }

  #group(name: string): ChildGroup<ModelNode> | undefined {
    if (this.#hasDropped) this.#sweep()
    const groups = this.#groups
    for (let at = 0; at < groups.length; at++) if (groups[at]?.name === name) return groups[at]
    return undefined
  }

  #addGroup(name: string, nodes: ModelNode[]): void {
    const group = new ChildGroup(name, nodes)
    if (this.#groups === NO_ITEMS) this.#groups = [group]
    else this.#groups.push(group)
  }

  #sweep(): void {
    const stays = (child: NodeView): boolean => child.parent === this
    for (const group of this.#groups) if (!group.nodes.every(stays)) group.nodes = group.nodes.filter(stays)
    this.#hasDropped = false
  }
}
