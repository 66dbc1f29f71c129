import { fullGrammar } from '../schemas/load.ts'
import type { Notes } from '../schemas/notes.ts'
import { existsIn, OLDEST_RELEASE, type Release } from '../schemas/releases.ts'
import { documentShape, type ElementSlot } from '../schemas/shape.ts'
import type { DocumentType } from '../schemas/types.ts'
import { type Branch, Catalog, type Entry, pascalCase } from './catalog.ts'
import { describeProperty, firstReleases, SEQUENCE_DESCRIPTION, XML_DESCRIPTION } from './describe.ts'
import { mappingOf, type Property, SEQUENCE_KEY, type ValueProperty, XML_KEY } from './mapping.ts'
import { NUMBER_SPELLING, wordForBoolean } from './scalars.ts'

type Schema = Readonly<Record<string, unknown>>

const NOTHING: Schema = { not: {} }

const FOREIGN: Schema = {
  anyOf: [
    {
      type: 'object',
      properties: { [XML_KEY]: { type: 'string', description: XML_DESCRIPTION } },
      patternProperties: { '^xmlns(:|$)': { type: 'string' } },
      additionalProperties: false,
    },
    { type: 'string' },
  ],
}

/**
 * A JSON Schema for the objects of one document type, in draft 7, which editors know best.
 * With a release, it leaves out the properties and values that the release lacks.
 */
export function jsonSchemaFor(type: DocumentType, release?: Release): Schema {
  const roots = [...documentShape(fullGrammar(type)).children.values()]
  const writer = new SchemaWriter(roots, release)
  const properties = roots
    .filter(({ notes }) => writer.exists(notes))
    .map((slot) => [slot.name, described(writer.element(slot), slot.notes.documentation)])
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: `libvirt ${type}`,
    ...closedObject(Object.fromEntries(properties), []),
    minProperties: 1,
    maxProperties: 1,
    definitions: writer.definitions(),
  }
}

/** Draft 7 ignores whatever stands beside a `$ref`. */
function described(schema: Schema, description: string | undefined): Schema {
  return { description, ...('$ref' in schema ? { allOf: [schema] } : schema) }
}

function closedObject(properties: Record<string, Schema>, required: readonly string[]): Schema {
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false }
}

function anyOf(choices: readonly Schema[]): Schema {
  return choices.length > 1 ? { anyOf: choices } : (choices[0] ?? NOTHING)
}

class SchemaWriter {
  readonly #catalog: Catalog
  readonly #releases: Map<Entry, Release>
  readonly #release: Release | undefined

  constructor(roots: readonly ElementSlot[], release: Release | undefined) {
    const catalog = new Catalog(new Map(roots.map((slot) => [pascalCase(slot.name), slot])))
    this.#catalog = catalog
    this.#releases = firstReleases(catalog, roots)
    this.#release = release
  }

  exists(notes: Notes): boolean {
    return this.#release === undefined || existsIn(notes, this.#release)
  }

  definitions(): Schema {
    return Object.fromEntries(this.#catalog.entries.map((entry) => [entry.name, this.#definition(entry)]))
  }

  element(slot: ElementSlot): Schema {
    const { form, widest } = mappingOf(slot)
    if (form === 'scalar' && widest.text) return this.#scalar(widest.text)
    return { $ref: `#/definitions/${this.#catalog.entryOf(slot).name}` }
  }

  #definition(entry: Entry): Schema {
    const { form, tag } = entry.mapping
    if (form === 'xml') return FOREIGN
    const { text } = entry.mapping.variant(undefined)
    const [only, another] = entry.branches
    const object = tag && another ? this.#union(entry, tag) : only ? this.#object(entry, only) : NOTHING
    return anyOf([object, ...(text ? [this.#scalar(text)] : [])])
  }

  /** With `if` rather than `oneOf`, so that an editor offers, and complains of, only the chosen variant. */
  #union(entry: Entry, tag: ValueProperty): Schema {
    const cases = entry.branches.map((branch) => {
      const required = branch.values.includes(undefined) ? [] : [tag.key]
      const values = this.#choices(tag).filter((value) =>
        branch.values.includes(
          typeof value === 'boolean' ? wordForBoolean(value, tag.values) : String(value),
        ),
      )
      const condition = {
        properties: { [tag.key]: values.length > 0 ? { enum: values } : NOTHING },
        required,
      }
      return Object.fromEntries([
        ['if', condition],
        ['then', this.#object(entry, branch)],
      ])
    })
    const required = entry.mapping.tagIsOptional ? [] : [tag.key]
    return { type: 'object', properties: { [tag.key]: this.#property(tag, entry) }, required, allOf: cases }
  }

  #object(entry: Entry, { variant }: Branch): Schema {
    const { tag, tagIsOptional } = entry.mapping
    const own = [...variant.properties.values()].filter(
      ({ key, notes }) => key !== tag?.key && this.exists(notes),
    )
    const schemas = (properties: readonly Property[]): Record<string, Schema> =>
      Object.fromEntries(properties.map((property) => [property.key, this.#property(property, entry)]))
    const properties = schemas([...(tag && this.exists(tag.notes) ? [tag] : []), ...own])
    if (variant.sequence.size > 0) {
      const choices = schemas([...variant.sequence.values()].map((one) => ({ ...one, repeats: false })))
      const items = { ...closedObject(choices, []), minProperties: 1, maxProperties: 1 }
      properties[SEQUENCE_KEY] = { description: SEQUENCE_DESCRIPTION, type: 'array', items }
    }
    const required = [...(tag && !tagIsOptional ? [tag] : []), ...own.filter((property) => property.required)]
    return closedObject(
      properties,
      required.map(({ key }) => key).filter((key) => key in properties),
    )
  }

  #property(property: Property, holder: Entry): Schema {
    const description = describeProperty(property, this.#releases.get(holder) ?? OLDEST_RELEASE)
    if (property.kind !== 'element') return described(this.#scalar(property), description)
    const one = this.element(property.slot)
    return described(property.repeats ? anyOf([{ type: 'array', items: one }, one]) : one, description)
  }

  /** The listed values, and the booleans and numbers that stand for some of them. */
  #choices({ values }: ValueProperty): (string | number | boolean)[] {
    const listed = [...values.listed].flatMap(([value, notes]) => (this.exists(notes) ? value : []))
    return [
      ...listed,
      ...listed
        .map(Number)
        .filter((number, index) => Number.isFinite(number) && String(number) === listed[index]),
      ...[true, false].filter((value) => listed.includes(wordForBoolean(value, values) ?? '?')),
    ]
  }

  #scalar(property: ValueProperty): Schema {
    const choices = this.#choices(property)
    const { form, values } = property
    const whole = [{ type: 'integer' }, { type: 'string', pattern: NUMBER_SPELLING.source }]
    const text = values.free ? [{ type: 'string' }] : []
    const free = { number: whole, numeric: whole, either: [{ type: 'number' }, ...text], string: text }[form]
    return anyOf([...(choices.length > 0 ? [{ enum: choices }] : []), ...free])
  }
}
