import type { ElementSlot, Shape } from '../schemas/shape.ts'
import { NO_ITEMS } from '../xml/no-items.ts'
import type { XmlElement } from '../xml/tree.ts'
import { ChildGroup, type GroupView, Setting } from './model-parts.ts'
import type * as places from './places.ts'
import type { Source } from './source.ts'
import { numberFrom } from './values/numbers.ts'

/** The name under which an element's text is kept among its attributes. */
export const TEXT = '#text'

/** A node that can be read but not changed, as a check gets it. Any ModelNode can stand for one. */
export type NodeView<Place extends string = string> = ModelNode<Place, 'writable' | 'read-only'>

/**
 * An element of the canonical model. Children are kept by name, since the grammar decides the order of names.
 * `Place` says where in the grammar the element is, so that the compiler checks each name and value.
 *
 * Whatever of the input a rule drops or overwrites is reported to the user. Where that is no loss, use
 * `dropQuietly`, `dropSettingQuietly`, `respell` or `move`.
 *
 * The grammar bounds a node's names to a handful, so its settings and groups are linked lists, which are quicker
 * than maps or arrays. Code that visits every node follows the links; other code takes `settings` and `children`.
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
  #firstSetting: Setting | undefined
  #firstGroup: ChildGroup<ModelNode> | undefined
  #lastGroup: ChildGroup<ModelNode> | undefined
  /** The slot that `shape` came from. It is cleared when a setting changes. */
  #shapedBy: ElementSlot | undefined

  constructor(name: string, values?: NoInfer<places.NewValues<Place>>, source?: Source) {
    this.name = name
    this.source = source
    if (values) this.#setAll(values)
  }

  /** Dropping the current setting while following the links is safe. */
  get firstSetting(): Readonly<Setting> | undefined {
    return this.#firstSetting
  }

  get settings(): Setting[] {
    const settings: Setting[] = []
    for (let setting = this.#firstSetting; setting; setting = setting.next) settings.push(setting)
    return settings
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
    // Without a loop for the commonest case, the engine need not make the list at all.
    if (values.length === 1) return values[0] === value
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

  get firstGroup(): GroupView<ModelNode<string, Access>> | undefined {
    return this.#firstGroup as GroupView<never> | undefined
  }

  get childGroups(): GroupView<ModelNode<string, Access>>[] {
    const groups: GroupView<ModelNode<string, Access>>[] = []
    for (let group = this.firstGroup; group; group = group.next) groups.push(group)
    return groups
  }

  get children(): ModelNode<string, Access>[] {
    const children: ModelNode<string, Access>[] = []
    for (let group = this.firstGroup; group; group = group.next)
      for (const child of group.nodes) children.push(child)
    return children
  }

  get hasChildren(): boolean {
    for (let group = this.#firstGroup; group; group = group.next) if (group.nodes.length > 0) return true
    return false
  }

  /** Brings `shape` up to date with the attributes. */
  shapeIn(this: NodeView, slot: ElementSlot): Shape {
    return this.#shapedBy === slot && this.shape !== undefined
      ? this.shape
      : this.takeShape(slot, slot.shapeFor(this))
  }

  /** Tells it the answer to `shapeIn`, where that is known already. */
  takeShape(this: NodeView, slot: ElementSlot, shape: Shape): Shape {
    this.shape = shape
    this.#shapedBy = slot
    return shape
  }

  /** Adds or overwrites a setting as it is, with its place in the input. */
  put(this: ModelNode, name: string, value: string, source: Source | undefined): Setting {
    return this.#put(name, value, source)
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
    this.#put(name, textOf(value), source)
    return this
  }

  /** Sets a value only where there is none. */
  fill<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
    value: NoInfer<places.NewValue<P, N>>,
  ): ModelNode<P> {
    if (!this.#setting(name)) this.#put(name, textOf(value), undefined)
    return this
  }

  /** Overwrites with a value that means the same. */
  respell<P extends string, N extends string>(
    this: ModelNode<P>,
    name: places.Setting<P, N>,
    value: NoInfer<places.NewValue<P, N>>,
  ): ModelNode<P> {
    const source = this.#setting(name)?.source
    if (source) source.value = textOf(value)
    this.#put(name, textOf(value), source)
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
    if (setting) target.#put(targetName ?? name, setting.value, setting.source)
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
    if (this.parent) this.parent.#group(this.name)?.noteDropBy(this.parent)
    this.parent = undefined
  }

  /** Drops this element where that is no loss. */
  dropQuietly(this: ModelNode): void {
    this.source?.absorb()
    for (const { source } of this.settings) source?.absorb()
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

  /** Adds a child that was just read for this slot of the node's shape. */
  takeChild(this: ModelNode, child: ModelNode, shape: Shape, slot: ElementSlot): void {
    const group = this.#group(child.name)
    if (group) group.nodes.push(child)
    else this.#addGroup(child.name, [child]).placeIn(shape, slot)
    child.parent = this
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
    for (const one of this.settings) copy.#put(one.name, one.value, one.source)
    for (const child of this.children) copy.adopt(child.clone())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  /** A deep copy that does not point to the input, for use with another document. */
  copyWithoutSources(): ModelNode<Place> {
    const copy = new ModelNode<Place>(this.name)
    for (const { name, value } of this.settings) copy.#put(name, value, undefined)
    for (const child of this.children) copy.adopt(child.copyWithoutSources())
    copy.verbatim = this.verbatim
    copy.verbatimHolder = this.verbatimHolder
    return copy
  }

  #setting(name: string): Setting | undefined {
    let setting = this.#firstSetting
    while (setting !== undefined && setting.name !== name) setting = setting.next
    return setting
  }

  #setAll(values: places.NewValues<string>): void {
    for (const name in values) {
      const value = values[name]
      if (value !== undefined) this.#put(name, textOf(value), undefined)
    }
  }

  /** The setting before the one of this name. If there is none of that name, the last. */
  #settingBefore(name: string): Setting | undefined {
    let before: Setting | undefined
    for (let one = this.#firstSetting; one !== undefined && one.name !== name; one = one.next) before = one
    return before
  }

  #put(name: string, value: string, source: Source | undefined): Setting {
    const setting = new Setting(name, value, source)
    const before = this.#settingBefore(name)
    setting.next = (before === undefined ? this.#firstSetting : before.next)?.next
    this.#link(before, setting)
    return setting
  }

  #delete(name: string): Setting | undefined {
    const setting = this.#setting(name)
    if (setting) this.#link(this.#settingBefore(name), setting.next)
    return setting
  }

  #link(before: Setting | undefined, next: Setting | undefined): void {
    if (before === undefined) this.#firstSetting = next
    else before.next = next
    this.#shapedBy = undefined
  }

  #group(name: string): ChildGroup<ModelNode> | undefined {
    let group = this.#firstGroup
    while (group !== undefined && group.name !== name) group = group.next
    return group
  }

  #addGroup(name: string, nodes: ModelNode[]): ChildGroup<ModelNode> {
    const group = new ChildGroup(name, nodes)
    if (this.#lastGroup === undefined) this.#firstGroup = group
    else this.#lastGroup.next = group
    this.#lastGroup = group
    return group
  }
}

function textOf(value: string | number | bigint): string {
  return typeof value === 'string' ? value : `${value}`
}
