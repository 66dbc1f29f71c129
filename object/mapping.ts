import type { Notes } from '../schemas/notes.ts'
import type { ValueShape } from '../schemas/shape/values.ts'
import type { ElementSlot, Shape, Slot } from '../schemas/shape.ts'
import { type ScalarForm, scalarForm } from './scalars.ts'

// The rules of docs/objects.md. Both conversions, the generated types and the JSON Schema follow this file.

/** The key for the text of an element that can also have attributes or children. */
export const TEXT_KEY = 'value'
/** The key for the content of an element that takes any XML, as <metadata> does. */
export const XML_KEY = 'xml'
/** The key for children of different names whose order matters, such as a filter's rules and references. */
export const SEQUENCE_KEY = 'children'

interface Named {
  readonly key: string
  /** Its name in XML. */
  readonly name: string
  readonly notes: Notes
  /** True when both libvirt's schema and its parser always demand it. */
  readonly required: boolean
}

export interface ValueProperty extends Named {
  readonly kind: 'attribute' | 'text'
  readonly values: ValueShape
  readonly form: ScalarForm
}

export interface ElementProperty extends Named {
  readonly kind: 'element'
  readonly slot: ElementSlot
  readonly repeats: boolean
}

export type Property = ValueProperty | ElementProperty

/** What an element holds for one value of its tag. */
export interface Variant {
  /** By key: attributes, text and children, each in libvirt's order. */
  readonly properties: ReadonlyMap<string, Property>
  /** By name. */
  readonly attributes: ReadonlyMap<string, ValueProperty>
  readonly text: ValueProperty | undefined
  /** By name. */
  readonly children: ReadonlyMap<string, ElementProperty>
  /** The children that stand under `SEQUENCE_KEY` rather than under keys of their own. */
  readonly sequence: ReadonlyMap<string, ElementProperty>
}

/** How one element of the grammar becomes an object. */
export class Mapping {
  /** `scalar` for an element that can hold nothing but text, `xml` for one that takes any XML. */
  readonly form: 'scalar' | 'object' | 'xml'
  /** The attribute that tells its variants apart, usually `type`. */
  readonly tag: ValueProperty | undefined
  /** All variants merged. */
  readonly widest: Variant
  readonly #slot: ElementSlot
  readonly #variants = new Map<string | undefined, Variant>()

  constructor(slot: ElementSlot) {
    const { open, text, attributes, children } = slot.widestShape
    this.form = open ? 'xml' : text && attributes.size + children.size === 0 ? 'scalar' : 'object'
    this.#slot = slot
    this.widest = buildVariant(slot.widestShape, slot.widestShape)
    const tag = this.widest.attributes.get(decidingAttribute(slot) ?? '')
    this.tag = tag?.values.free ? undefined : tag
  }

  /** The variant for a value of the tag, or for its absence. An unknown value gives the widest. */
  variant(value: string | undefined): Variant {
    const { tag } = this
    if (!tag || (value !== undefined && !tag.values.listed.has(value))) return this.widest
    let variant = this.#variants.get(value)
    if (!variant) {
      variant = buildVariant(this.#shapeFor(value), this.#slot.widestShape)
      this.#variants.set(value, variant)
    }
    return variant
  }

  /** False when the grammar has no alternative that does without the tag. */
  get tagIsOptional(): boolean {
    return !this.#shapeFor(undefined).attributes.get(this.tag?.name ?? '')?.required
  }

  #shapeFor(value: string | undefined): Shape {
    return this.#slot.shapeFor({ get: (name) => (name === this.tag?.name ? value : '') })
  }
}

const mappings = new WeakMap<Shape, Mapping>()

export function mappingOf(slot: ElementSlot): Mapping {
  const mapping = mappings.get(slot.widestShape) ?? new Mapping(slot)
  mappings.set(slot.widestShape, mapping)
  return mapping
}

/** The first attribute that the grammar asks for when it chooses among an element's alternatives. */
function decidingAttribute(slot: ElementSlot): string | undefined {
  let first: string | undefined
  slot.shapeFor({
    get(name) {
      first ??= name
      return ''
    },
  })
  return first
}

function named({ name, notes, required }: Slot, key: string): Named {
  return { key, name, notes, required: required && notes.is.has('required') && notes.when.length === 0 }
}

/** Keys and arrays are taken from the widest shape, so that they are the same in every variant. */
function buildVariant(shape: Shape, widest: Shape): Variant {
  const attributes = [...shape.attributes.values()].map(
    (slot): ValueProperty => ({
      ...named(slot, slot.name),
      kind: 'attribute',
      values: slot.value,
      form: scalarForm(slot.value),
    }),
  )
  const text: ValueProperty | undefined = shape.text && {
    kind: 'text',
    key: TEXT_KEY,
    name: '',
    notes: shape.notes,
    required: false,
    values: shape.text,
    form: scalarForm(shape.text),
  }
  const children = [...shape.children.values()].map(
    (slot): ElementProperty => ({
      ...named(slot, widest.attributes.has(slot.name) ? `${slot.name}Element` : slot.name),
      kind: 'element',
      slot,
      repeats: widest.children.get(slot.name)?.repeats ?? slot.repeats,
    }),
  )
  const sequence = widest.notes.is.has('as-written') ? children.filter(({ repeats }) => repeats) : []
  const keyed = [...attributes, ...(text ? [text] : []), ...children.filter((one) => !sequence.includes(one))]
  const properties = new Map(keyed.map((property) => [property.key, property]))
  if (properties.size < keyed.length) throw new Error(`two of ${[...properties.keys()]} share a key`)
  return {
    properties,
    attributes: byName(attributes),
    text,
    children: byName(children),
    sequence: byName(sequence),
  }
}

function byName<Item extends Named>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]))
}
