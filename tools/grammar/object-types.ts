import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Branch, Catalog, type Entry, pascalCase } from '../../object/catalog.ts'
import {
  describeProperty,
  firstReleases,
  SEQUENCE_DESCRIPTION,
  XML_DESCRIPTION,
} from '../../object/describe.ts'
import { mappingOf, type Property, SEQUENCE_KEY, type ValueProperty, XML_KEY } from '../../object/mapping.ts'
import type { Pattern } from '../../relaxng/pattern.ts'
import { OLDEST_RELEASE, type Release } from '../../schemas/releases.ts'
import { documentShape, type ElementSlot } from '../../schemas/shape.ts'
import { schemasFolder } from './read.ts'

/** Public names, where the document type's own name does not show where its words begin. */
const DOCUMENT_NAMES: Record<string, string> = {
  domainsnapshot: 'DomainSnapshot',
  domaincheckpoint: 'DomainCheckpoint',
  domainbackup: 'DomainBackup',
  networkport: 'NetworkPort',
  storagepool: 'StoragePool',
  storagevol: 'StorageVolume',
  nwfilter: 'NetworkFilter',
  nwfilterbinding: 'NetworkFilterBinding',
  interface: 'HostInterface',
  nodedev: 'NodeDevice',
  capability: 'Capabilities',
  domaincaps: 'DomainCapabilities',
  storagepoolcaps: 'StoragePoolCapabilities',
}

const PREAMBLE = `// Written by \`npm run grammar\` from the .rnc files.

/** A number, or a string where a number would lose digits or the spelling: '18446744073709551615', '0x1f'. */
export type Numeric = number | \`\${number}\`

/** An element that holds nothing: write {}. */
export type Empty = Record<string, never>
`
const RESERVED = ['Numeric', 'Empty', 'Record', 'LibvirtObject', 'ObjectOfType']

interface Root {
  readonly type: string
  readonly slot: ElementSlot
}

function literal(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`
}

function member(key: string, required: boolean, type: string, description: string | undefined): string {
  const comment = description ? `  /** ${description.replaceAll('*/', '*\\/')} */\n` : ''
  const name = /^[A-Za-z_]\w*$/.test(key) ? key : literal(key)
  return `${comment}  ${name}${required ? `: ${type}` : `?: ${type} | undefined`}\n`
}

function scalarType({ values, form }: ValueProperty): string {
  const listed = [...values.listed.keys()].map(literal)
  // `string & {}` takes any string, and still lets an editor offer the listed ones.
  const text = listed.length > 0 ? '(string & {})' : 'string'
  const free = { number: 'number', numeric: 'Numeric', either: `number | ${text}`, string: text }[form]
  return [...listed, ...(values.free || form !== 'string' ? [free] : [])].join(' | ')
}

class TypeWriter {
  readonly #catalog: Catalog
  readonly #releases: Map<Entry, Release>

  constructor(roots: ReadonlyMap<string, ElementSlot>) {
    const catalog = new Catalog(roots, RESERVED)
    this.#catalog = catalog
    this.#releases = firstReleases(catalog, roots.values())
  }

  declarations(): string {
    return this.#catalog.entries.map((entry) => this.#declare(entry)).join('')
  }

  elementType(slot: ElementSlot): string {
    const { form, widest } = mappingOf(slot)
    return form === 'scalar' && widest.text ? scalarType(widest.text) : this.#catalog.entryOf(slot).name
  }

  #declare(entry: Entry): string {
    const { name, branches } = entry
    if (branches.length === 1 && branches[0]) return this.#declareBranch(name, entry, branches[0])
    const parts = branches.map((branch) => {
      const label = branch.values.length > 3 ? 'other' : branch.values.filter(Boolean).join(' or ') || 'plain'
      const partName = this.#catalog.claimName(pascalCase(`${label} ${name}`))
      return { partName, text: this.#declareBranch(partName, entry, branch) }
    })
    const union = parts.map(({ partName }) => partName).join(' | ')
    return `export type ${name} = ${union}\n${parts.map(({ text }) => text).join('')}`
  }

  #declareBranch(name: string, entry: Entry, branch: Branch): string {
    const members =
      entry.mapping.form === 'xml'
        ? `${member(XML_KEY, false, 'string', XML_DESCRIPTION)}  [declaration: \`xmlns\${string}\`]: string\n`
        : this.#members(entry, branch)
    return members === '' ? `export type ${name} = Empty\n` : `export interface ${name} {\n${members}}\n`
  }

  #members(entry: Entry, { values, variant }: Branch): string {
    const { tag } = entry.mapping
    const given = values.filter((value) => value !== undefined)
    const isOptional = given.length < values.length
    const oldest = isOptional ? 0 : Math.min(...given.map((one) => tag?.values.listed.get(one)?.since ?? 0))
    const since = Math.max(this.#releases.get(entry) ?? OLDEST_RELEASE, oldest)
    const members: string[] = []
    if (tag) {
      const listed = new Map([...tag.values.listed].filter(([value]) => given.includes(value)))
      const description = describeProperty({ ...tag, values: { ...tag.values, listed } }, since)
      members.push(member(tag.key, !isOptional, given.map(literal).join(' | ') || 'never', description))
    }
    for (const property of variant.properties.values()) {
      if (property.key === tag?.key) continue
      members.push(
        member(property.key, property.required, this.#type(property), describeProperty(property, since)),
      )
    }
    const items = [...variant.sequence.values()].map((one) => {
      const others = [...variant.sequence.keys()].filter((name) => name !== one.name)
      const absent = others.map((name) => member(name, false, 'never', undefined)).join('')
      return `{\n${member(one.name, true, this.elementType(one.slot), describeProperty(one, since))}${absent}}`
    })
    if (items.length > 0)
      members.push(member(SEQUENCE_KEY, false, `(${items.join(' | ')})[]`, SEQUENCE_DESCRIPTION))
    return members.join('')
  }

  #type(property: Property): string {
    if (property.kind !== 'element') return scalarType(property)
    const type = this.elementType(property.slot)
    return property.repeats ? `${type.includes(' ') ? `(${type})` : type}[]` : type
  }
}

/** A device's type is `DomainDisk`, `DomainInterface` and so on. */
function publicName({ type, slot }: Root): string {
  return type === 'device' ? pascalCase(`domain ${slot.name}`) : (DOCUMENT_NAMES[type] ?? pascalCase(type))
}

function documentDeclarations(roots: readonly Root[], writer: TypeWriter): string {
  const rootMembers = (chosen: readonly Root[], required: boolean): string =>
    [...new Set(chosen.map(({ slot }) => slot.name))]
      .map((name) => {
        const slots = chosen.flatMap(({ slot }) => (slot.name === name ? slot : []))
        const type = slots.map((slot) => writer.elementType(slot)).join(' | ')
        return member(name, required, type, slots.map(({ notes }) => notes.documentation).join(' Or: '))
      })
      .join('')
  const byType = [...new Set(roots.map(({ type }) => type))].map((type) => {
    const own = roots.filter((root) => root.type === type)
    return `${type}: {\n${rootMembers(own, own.length === 1)}}\n`
  })
  return `/** Any document or device. It has exactly one property, named after the root element. */
export interface LibvirtObject {\n${rootMembers(roots, false)}}
/** What \`toObject\` gives for each value of its \`type\` option. */
export interface ObjectOfType {\n${byType.join('')}}\n`
}

/** Writes the types of `toObject` and `toXml`, and the list of those that the package exports. */
export function writeObjectTypes(documents: Iterable<readonly [string, Pattern]>): void {
  const roots = [...documents].flatMap(([type, pattern]) =>
    [...documentShape(pattern).children.values()].map((slot): Root => ({ type, slot })),
  )
  const named = roots.filter(({ slot }) => mappingOf(slot).form !== 'scalar')
  const writer = new TypeWriter(new Map(roots.map((root) => [publicName(root), root.slot])))
  const exported = named.map((root) => `${writer.elementType(root.slot)} as ${publicName(root)}`)
  mkdirSync(join(schemasFolder, 'generated'), { recursive: true })
  writeFileSync(
    join(schemasFolder, 'generated/objects.ts'),
    PREAMBLE + documentDeclarations(roots, writer) + writer.declarations(),
  )
  writeFileSync(
    join(schemasFolder, 'generated/object-names.ts'),
    `export type { LibvirtObject, ${exported.join(', ')} } from './objects.ts'\n`,
  )
}
