import { fullGrammar } from '../schemas/load.ts'
import { documentShape, type ElementSlot } from '../schemas/shape.ts'
import { documentTypes, rootNamesOf } from '../schemas/types.ts'
import { list, quote } from '../validate/messages/words.ts'
import { describeCharacter } from '../xml/characters.ts'
import { defaultLimits } from '../xml/parse.ts'
import type { XmlElement } from '../xml/tree.ts'
import { fieldsOf, kindOf } from './fields.ts'
import { DECLARATION_KEY, parseForeign } from './foreign-xml.ts'
import {
  type ElementProperty,
  type Mapping,
  mappingOf,
  SEQUENCE_KEY,
  TEXT_KEY,
  type ValueProperty,
  type Variant,
  XML_KEY,
} from './mapping.ts'
import { noSuchProperty, notAnObject, notAScalar } from './messages.ts'
import { type Mistake, MOST_MISTAKES, type PropertyPath } from './mistakes.ts'
import { wordForBoolean } from './scalars.ts'
import { advice, valueMistake } from './values.ts'

/** An element built from an object, after all checks have passed. */
export interface CheckedElement {
  readonly slot: ElementSlot
  readonly attributes: Map<string, string>
  readonly children: CheckedElement[]
  text: string
  foreign?: XmlElement | undefined
}

const FORBIDDEN_IN_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u

/** Thrown to end a check that has found enough mistakes. It also ends the walk of an object that contains itself. */
class Enough extends Error {}

/** Checks a value of any type against the mapping. `root` is set only if there are no mistakes. */
export function checkObject(object: unknown): { root: CheckedElement | undefined; mistakes: Mistake[] } {
  const checker = new Checker()
  try {
    const root = checker.root(object)
    return { root: checker.mistakes.length === 0 ? root : undefined, mistakes: checker.mistakes }
  } catch (error) {
    if (error instanceof Enough) return { root: undefined, mistakes: checker.mistakes }
    throw error
  }
}

function rootSlot(name: string, content: unknown): ElementSlot | undefined {
  // A host's interface and a guest's share their root; only the host's has a name.
  const isDevice = name === 'interface' && !fieldsOf(content)?.has('name')
  const type = isDevice ? 'device' : documentTypes.find((one) => rootNamesOf(one).includes(name))
  return type && documentShape(fullGrammar(type)).children.get(name)
}

class Checker {
  readonly mistakes: Mistake[] = []
  /** The elements that are being filled, outermost first. */
  readonly #open: ElementSlot[] = []

  root(object: unknown): CheckedElement | undefined {
    const fields = fieldsOf(object)
    const [first] = fields ?? []
    if (!fields || !first || fields.size > 1) {
      const found = fields?.size
        ? `has ${list([...fields.keys()].map(quote), 'and')}`
        : `is ${fields ? 'empty' : kindOf(object)}`
      const message = `a document is an object with one property, as in { domain: { … } }, but this ${found}`
      return this.#report('unknown-root', [], message)
    }
    const [name, content] = first
    const slot = rootSlot(name, content)
    if (slot) return this.#element(slot, content, [name])
    const remedy = advice(
      name,
      documentTypes.flatMap(rootNamesOf),
      "use 'domain', 'network', 'pool' or a device like 'disk'",
    )
    return this.#report('unknown-root', [name], `no libvirt document has this root; ${remedy}`)
  }

  #element(slot: ElementSlot, value: unknown, path: PropertyPath): CheckedElement {
    if (this.#open.length >= defaultLimits.maxDepth) {
      const message = `elements are nested deeper than the limit of ${defaultLimits.maxDepth} levels; does it contain itself?`
      this.#report('nesting-too-deep', path.slice(0, 6), message)
      throw new Enough()
    }
    const mapping = mappingOf(slot)
    const element: CheckedElement = { slot, attributes: new Map(), children: [], text: '' }
    const fields = mapping.form === 'scalar' ? undefined : fieldsOf(value)
    const { text } = fields ? mapping.widest : mapping.variant(undefined)
    if (mapping.form === 'xml' && (fields || typeof value === 'string')) {
      element.foreign = this.#foreign(slot, fields ?? new Map([[XML_KEY, value]]), path)
    } else if (fields) this.#fill(element, mapping, fields, path)
    else if (text) element.text = this.#scalar(text, value, path) ?? ''
    else this.#report('invalid-value', path, notAnObject(mapping, value))
    return element
  }

  #fill(element: CheckedElement, mapping: Mapping, fields: Map<string, unknown>, path: PropertyPath): void {
    const { tag } = mapping
    const tagValue =
      tag && fields.has(tag.key)
        ? (this.#scalar(tag, fields.get(tag.key), [...path, tag.key]) ?? '')
        : undefined
    if (tag && tagValue !== undefined) element.attributes.set(tag.name, tagValue)
    const variant = mapping.variant(tagValue)
    this.#open.push(element.slot)
    for (const [key, value] of fields) {
      if (key === tag?.key) continue
      const property = variant.properties.get(key)
      const place = [...path, key]
      if (property?.kind === 'element') this.#children(element, property, value, place)
      else if (property?.kind === 'text') element.text = this.#scalar(property, value, place) ?? ''
      else if (property) element.attributes.set(property.name, this.#scalar(property, value, place) ?? '')
      else if (key === SEQUENCE_KEY && variant.sequence.size > 0)
        this.#sequence(element, variant, value, place)
      else
        this.#report('unknown-property', place, noSuchProperty(key, variant, element.slot, this.#open.at(-2)))
    }
    this.#open.pop()
    if (element.text !== '' && element.children.length > 0) {
      const name = element.children[0]?.slot.name ?? ''
      this.#report(
        'invalid-value',
        [...path, TEXT_KEY],
        `text cannot stand beside ${quote(name)}; remove one of them`,
      )
    }
  }

  #children(
    parent: CheckedElement,
    { slot, repeats }: ElementProperty,
    value: unknown,
    path: PropertyPath,
  ): void {
    if (!Array.isArray(value)) parent.children.push(this.#element(slot, value, path))
    else if (!repeats) this.#report('invalid-value', path, 'there can be only one, so it cannot be an array')
    else
      for (const [index, item] of value.entries())
        parent.children.push(this.#element(slot, item, [...path, index]))
  }

  #sequence(parent: CheckedElement, { sequence }: Variant, value: unknown, path: PropertyPath): void {
    const names = [...sequence.keys()]
    const form = list(names.map((name) => `{ ${name}: … }`))
    if (!Array.isArray(value)) {
      this.#report('invalid-value', path, `expected an array of ${form}, not ${kindOf(value)}`)
      return
    }
    for (const [index, item] of value.entries()) {
      const [[name, content] = [''], another] = fieldsOf(item) ?? []
      const property = another ? undefined : sequence.get(name)
      if (property) parent.children.push(this.#element(property.slot, content, [...path, index, name]))
      else
        this.#report(
          'invalid-value',
          [...path, index],
          `each item has one property; ${advice(name, names, `write ${form}`)}`,
        )
    }
  }

  #foreign(slot: ElementSlot, fields: Map<string, unknown>, path: PropertyPath): XmlElement | undefined {
    const texts = new Map<string, string>()
    for (const [key, value] of fields) {
      if (key !== XML_KEY && !DECLARATION_KEY.test(key))
        this.#report(
          'unknown-property',
          [...path, key],
          `no such property; the content goes in '${XML_KEY}', as XML text`,
        )
      else if (typeof value === 'string') texts.set(key, value)
      else this.#report('invalid-value', [...path, key], `expected a string, not ${kindOf(value)}`)
    }
    const parsed = parseForeign(slot.name, texts)
    return typeof parsed === 'string' ? this.#report('invalid-value', [...path, XML_KEY], parsed) : parsed
  }

  #scalar(property: ValueProperty, value: unknown, path: PropertyPath): string | undefined {
    const text = textFor(property, value)
    if (text === undefined) return this.#report('invalid-value', path, notAScalar(property, value))
    const forbidden = FORBIDDEN_IN_XML.exec(text)?.[0]
    const mistake = forbidden
      ? `XML cannot hold the character ${describeCharacter(forbidden.charCodeAt(0))}; remove it`
      : valueMistake(text, property)
    return mistake ? this.#report('invalid-value', path, mistake) : text
  }

  #report(code: string, path: PropertyPath, message: string): undefined {
    if (this.mistakes.push({ code, path, message }) >= MOST_MISTAKES) throw new Enough()
  }
}

/** A number is not accepted in place of text: by then 0755 may have become 493, or 1.10 become 1.1. */
function textFor({ values, form }: ValueProperty, value: unknown): string | undefined {
  if (typeof value === 'string') return value
  if (typeof value === 'boolean') return wordForBoolean(value, values)
  const isExact =
    typeof value === 'bigint' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER)
  return isExact && (form !== 'string' || values.listed.has(String(value))) ? String(value) : undefined
}
