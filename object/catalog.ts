import type { ElementSlot } from '../schemas/shape.ts'
import { type Mapping, mappingOf, type Property, type Variant } from './mapping.ts'

/** The values of the tag (usually `type`) that select one variant; `undefined` stands for its absence. */
export type TagValues = readonly (string | undefined)[]

export interface Branch {
  readonly values: TagValues
  readonly variant: Variant
}

/** One object type, which all elements with the same content and descriptions share. */
export interface Entry {
  readonly name: string
  readonly mapping: Mapping
  /** Has only one item if the tag makes no difference. */
  readonly branches: readonly Branch[]
}

/** Where an element stands. */
interface Use {
  readonly name: string
  readonly parent?: { readonly mapping: Mapping; readonly variant: Variant } | undefined
}

/** The types of all elements below some roots, each once and with a name: the basis of types and schemas. */
export class Catalog {
  readonly entries: readonly Entry[]
  readonly #uses = new Map<Mapping, Use[]>()
  readonly #entryOf = new Map<Mapping, Entry>()
  readonly #taken: Set<string>

  /** `roots` gives the name of each root's type. No other type gets one of those names, or a reserved one. */
  constructor(roots: ReadonlyMap<string, ElementSlot>, reserved: readonly string[] = []) {
    this.#taken = new Set([...roots.keys(), ...reserved])
    for (const slot of roots.values()) this.#uses.set(mappingOf(slot), [{ name: slot.name }])
    for (const mapping of this.#uses.keys()) this.#visitChildren(mapping)
    const rootNames = new Map([...roots].map(([name, slot]) => [mappingOf(slot), name]))
    const classes = equalMappings([...this.#uses.keys()])
    const entries: Entry[] = []
    for (const members of grouped(this.#uses.keys(), (mapping) => classes.get(mapping))) {
      const [mapping] = members
      const branches = distinctBranches(mapping, classes)
      const name = mapping.form === 'scalar' ? '' : (rootNames.get(mapping) ?? this.#nameFor(members))
      const entry = { name, mapping, branches }
      for (const member of members) this.#entryOf.set(member, entry)
      if (mapping.form !== 'scalar') entries.push(entry)
    }
    this.entries = entries
  }

  entryOf(slot: ElementSlot): Entry {
    const entry = this.#entryOf.get(mappingOf(slot))
    if (!entry) throw new Error(`<${slot.name}> is not below the catalog's roots`)
    return entry
  }

  /** The first of these names that no type has yet, or else the last with a number. */
  claimName(...candidates: string[]): string {
    let name = candidates.find((candidate) => !this.#taken.has(candidate))
    for (let number = 2; name === undefined || this.#taken.has(name); number++)
      name = `${candidates.at(-1)}${number}`
    this.#taken.add(name)
    return name
  }

  #visitChildren(mapping: Mapping): void {
    for (const { variant } of allBranches(mapping)) {
      for (const { name, slot } of variant.children.values()) {
        const uses = this.#uses.get(mappingOf(slot)) ?? []
        uses.push({ name, parent: { mapping, variant } })
        this.#uses.set(mappingOf(slot), uses)
      }
    }
  }

  /** `DiskDriver` for what all disks share, `FileDiskSource` for what only a file disk has. */
  #nameFor(members: readonly Mapping[]): string {
    const uses = members.flatMap((member) => this.#uses.get(member) ?? [])
    const own = pascalCase(uses[0]?.name ?? '')
    const parent = uses[0]?.parent && this.#entryOf.get(uses[0].parent.mapping)
    if (!parent) return this.claimName(own)
    const siblings = uses.filter((use) => use.parent && this.#entryOf.get(use.parent.mapping) === parent)
    const holders = parent.branches.filter(({ variant }) =>
      siblings.some((use) => use.parent?.variant === variant),
    )
    const [tagValue = ''] =
      parent.branches.length > 1 && holders.length === 1 ? (holders[0]?.values ?? []) : []
    const parentElement = pascalCase(this.#uses.get(parent.mapping)?.[0]?.name ?? '')
    const inContext = [parentElement, parent.name].map((context) =>
      pascalCase(`${tagValue} ${context} ${own}`),
    )
    const parents = new Set(uses.map((use) => use.parent && this.#uses.get(use.parent.mapping)?.[0]?.name))
    return this.claimName(...(parents.size > 3 && tagValue === '' ? [own] : []), ...inContext)
  }
}

export function pascalCase(text: string): string {
  const joined = text.replace(/(?:[^A-Za-z\d]+|^)(.?)/g, (_, letter: string) => letter.toUpperCase())
  return joined.replace(/^(?=\d)/, '_')
}

function grouped<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return [...groups.values()]
}

function allBranches(mapping: Mapping): Branch[] {
  const listed = [...(mapping.tag?.values.listed.keys() ?? [])]
  return [...listed, ...(mapping.tagIsOptional ? [undefined] : [])].map((value) => ({
    values: [value],
    variant: mapping.variant(value),
  }))
}

function distinctBranches(mapping: Mapping, classes: ReadonlyMap<Mapping, number>): Branch[] {
  const signature = ({ variant }: Branch): string =>
    `${ownSignature(mapping, variant)} ${childMappings(variant).map((child) => classes.get(child))}`
  return grouped(allBranches(mapping), signature).map((equal) => ({
    values: equal.flatMap(({ values }) => values),
    variant: equal[0].variant,
  }))
}

function childMappings({ children }: Variant): Mapping[] {
  return [...children.values()].map(({ slot }) => mappingOf(slot))
}

function propertySignature(property: Property): string {
  const { key, required, notes } = property
  const content =
    property.kind === 'element'
      ? property.repeats
      : [property.form, property.values.free, ...property.values.listed.keys()]
  return `${key} ${required} ${notes.since} ${property.kind === 'text' ? '' : notes.documentation} ${content}`
}

const signatures = new WeakMap<Variant, number>()
const signatureNumbers = new Map<string, number>()

/** A number for all that a variant says, except for its tag and the content of its children. */
function ownSignature({ tag }: Mapping, variant: Variant): number {
  let number = signatures.get(variant)
  if (number === undefined) {
    const own = [...variant.properties.values(), ...variant.sequence.values()].filter(
      ({ key }) => key !== tag?.key,
    )
    const text = own.map(propertySignature).sort().join('\n')
    number = signatureNumbers.get(text) ?? signatureNumbers.size
    signatureNumbers.set(text, number)
    signatures.set(variant, number)
  }
  return number
}

/**
 * Gives equal mappings the same number. The grammar is recursive, so groups are split until none can be split
 * further.
 */
function equalMappings(mappings: readonly Mapping[]): Map<Mapping, number> {
  const numbered = (keyOf: (mapping: Mapping) => string): Map<Mapping, number> =>
    new Map(grouped(mappings, keyOf).flatMap((group, number) => group.map((member) => [member, number])))
  const children = new Map(
    mappings.map((mapping) => [
      mapping,
      allBranches(mapping).flatMap(({ variant }) => childMappings(variant)),
    ]),
  )
  let classes = numbered((mapping) => {
    const variants = allBranches(mapping).map(
      ({ values, variant }) => `${values}:${ownSignature(mapping, variant)}`,
    )
    return `${mapping.form} ${mapping.tag && propertySignature(mapping.tag)} ${variants}`
  })
  for (;;) {
    const known = classes
    classes = numbered((one) => `${known.get(one)} ${children.get(one)?.map((child) => known.get(child))}`)
    if (new Set(classes.values()).size === new Set(known.values()).size) return classes
  }
}
