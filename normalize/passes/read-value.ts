import type { Notes } from '../../schemas/notes.ts'
import type { ValueShape } from '../../schemas/shape/values.ts'
import { perShape } from '../../schemas/shape.ts'
import type { XmlAttribute, XmlElement } from '../../xml/tree.ts'
import type { Context } from '../context.ts'
import { describeNode, quoted } from '../describe.ts'
import { type ModelNode, TEXT } from '../model.ts'
import { Refusal } from '../rules/refusal.ts'
import { Source } from '../source.ts'
import type { Kind } from '../values/kinds.ts'
import { canonicalValue, expectedValue, isInRange, kindOf } from '../values/read.ts'

const unreadableValue = new Refusal('unreadable-value', { code: 'invalid-value' })

/** Reads one attribute of an element, or its text. */
export class ValueReader {
  readonly name: string
  readonly notes: Notes
  readonly kind: Kind | undefined
  readonly #values: ValueShape
  readonly #isSecret: boolean

  constructor(name: string, notes: Notes, values: ValueShape) {
    this.name = name
    this.notes = notes
    this.kind = kindOf(notes, values)
    this.#values = values
    this.#isSecret = notes.is.has('secret')
  }

  read(node: ModelNode, xml: XmlElement | XmlAttribute, text: string, context: Context): void {
    const { name, notes, kind } = this
    const canonical = canonicalValue(text, notes, this.#values, kind)
    const source = new Source(xml, node.source, canonical ?? text)
    source.secret = this.#isSecret
    context.sources.push(source)
    // A size is checked once it is in libvirt's unit.
    const isReadable = canonical !== undefined && (kind?.size !== undefined || isInRange(canonical, notes))
    if (isReadable || notes.is.has('unchecked') || notes.is.has('ignored'))
      node.put({ name, value: canonical ?? text, source })
    else if (kind?.forgiving) source.reason = 'it cannot read the value'
    else this.#refuse(node, text, source, context)
  }

  #refuse(node: ModelNode, text: string, source: Source, context: Context): void {
    const shown = source.secret ? 'that' : quoted(text)
    const expected = expectedValue(this.notes, this.#values)
    context.refuseUnreadable(
      unreadableValue,
      `${describeNode(source.xml)} cannot be ${shown}; libvirt takes ${expected}`,
      source,
    )
    // A wrong word is kept, so that no default replaces it. A wrong number is not, since rules would compute with it.
    if (!this.#values.free) node.put({ name: this.name, value: text, source })
  }
}

export const readersOf = perShape((shape) => {
  const attributes = new Map<string, ValueReader>()
  for (const { name, notes, value } of shape.attributes.values())
    attributes.set(name, new ValueReader(name, notes, value))
  const text = shape.text && new ValueReader(TEXT, shape.notes, shape.text)
  const sizes = [...attributes.values(), ...(text ? [text] : [])].filter(({ kind }) => kind?.size)
  return { attributes, text, sizes }
})
