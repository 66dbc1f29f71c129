import type { Notes } from '../../schemas/notes.ts'
import type { ValueShape } from '../../schemas/shape/values.ts'
import { type AttributeSlot, perShape, type Shape } from '../../schemas/shape.ts'
import { interned, LONGEST_COPY } from '../../xml/intern.ts'
import type { NameTable } from '../../xml/name-table.ts'
import type { XmlAttribute, XmlElement } from '../../xml/tree.ts'
import type { Context } from '../context.ts'
import { describeNode, quoted } from '../describe.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { Refusal } from '../rules/refusal.ts'
import { Source } from '../source.ts'
import type { Kind } from '../values/kinds.ts'
import { canonicalValue, expectedValue, isInRange, kindOf } from '../values/read.ts'

const unreadableValue = new Refusal('unreadable-value', { code: 'invalid-value' })

const MOST_SPELLINGS = 64

/** Reads one attribute of an element, or its text. */
export class ValueReader {
  readonly name: string
  readonly notes: Notes
  readonly kind: Kind | undefined
  readonly #shape: Shape
  readonly #slot: AttributeSlot | undefined
  readonly #values: ValueShape
  readonly #isSecret: boolean
  /** The first few short texts that it could read, as libvirt spells them. Most settings have only a few values. */
  #spellings: Map<string, string> | undefined

  constructor(shape: Shape, slot: AttributeSlot | undefined, values: ValueShape) {
    this.name = slot?.name ?? TEXT
    this.notes = (slot ?? shape).notes
    this.kind = kindOf(this.notes, values)
    this.#shape = shape
    this.#slot = slot
    this.#values = values
    this.#isSecret = this.notes.is.has('secret')
  }

  /** Returns whether the node now has the value just as it was written. */
  read(node: ModelNode, xml: XmlElement | XmlAttribute, text: string, context: Context): boolean {
    const known = text.length <= LONGEST_COPY ? this.#spellings?.get(text) : undefined
    const source = new Source(xml, node.source, known)
    context.sources.push(source)
    const value = known ?? this.#readNew(text, source, context)
    if (value !== undefined) node.put(this.name, value, source).placeIn(this.#shape, this.#slot)
    return value === text
  }

  /** The value to keep, if any. */
  #readNew(text: string, source: Source, context: Context): string | undefined {
    const { notes, kind } = this
    const canonical = canonicalValue(text, notes, this.#values, kind)
    source.value = canonical ?? text
    source.secret = this.#isSecret
    // A size is checked once it is in libvirt's unit.
    if (canonical !== undefined && (kind?.size !== undefined || isInRange(canonical, notes))) {
      if (text.length <= LONGEST_COPY && !this.#isSecret) this.#remember(text, canonical)
      return canonical
    }
    if (notes.is.has('unchecked') || notes.is.has('ignored')) return source.value
    if (kind?.forgiving) {
      source.reason = 'it cannot read the value'
      return undefined
    }
    this.#refuse(text, source, context)
    // A wrong word is kept, so that no default replaces it. A wrong number is not, since rules would compute with it.
    return this.#values.free ? undefined : text
  }

  #remember(text: string, canonical: string): void {
    this.#spellings ??= new Map()
    if (this.#spellings.size < MOST_SPELLINGS) this.#spellings.set(text, interned(canonical))
  }

  #refuse(text: string, source: Source, context: Context): void {
    const shown = source.secret ? 'that' : quoted(text)
    const expected = expectedValue(this.notes, this.#values)
    context.refuseUnreadable(
      unreadableValue,
      `${describeNode(source.xml)} cannot be ${shown}; libvirt takes ${expected}`,
      source,
    )
  }
}

export const readersOf = perShape((shape) => {
  const attributes = new Map<string, ValueReader>()
  for (const slot of shape.attributes.values())
    attributes.set(slot.name, new ValueReader(shape, slot, slot.value))
  const text = shape.text && new ValueReader(shape, undefined, shape.text)
  const sizes = [...attributes.values(), ...(text ? [text] : [])].filter(({ kind }) => kind?.size)
  const met: NameTable<ValueReader> = []
  return { attributes, met, text, sizes: sizes.length > 0 ? sizes : undefined }
})
