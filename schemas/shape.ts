import type { Pattern } from '../relaxng/pattern.ts'
import { interned } from '../xml/intern.ts'
import { lookUp, lookUpOrAdd, type NameTable } from '../xml/name-table.ts'
import { findAttribute, type XmlElement } from '../xml/tree.ts'
import { usualName } from './names.ts'
import { availabilityAnnotations, eitherNotes, NO_NOTES, type Notes, words } from './notes.ts'
import { discriminators, withAttribute, withoutAttribute } from './shape/narrow.ts'
import {
  ANY_ELEMENT,
  type Declaration,
  inAnyOf,
  type Occurrence,
  occurrencesIn,
} from './shape/occurrences.ts'
import { type ValueShape, valueShape } from './shape/values.ts'

/** The place for an attribute or a child in an element. */
export interface Slot {
  /** As libvirt prints it: `disk`, `qemu:commandline`. */
  readonly name: string
  readonly namespace: string
  readonly notes: Notes
  /** True when every alternative of the schema demands it. */
  readonly required: boolean
  /** Where libvirt prints it among its siblings. */
  readonly rank: number
}

export interface AttributeSlot extends Slot {
  readonly value: ValueShape
}

/**
 * What an element can hold, flattened: the alternatives that its attributes leave open are merged, as
 * libvirt's parser merges them. Both maps are in the order in which libvirt prints.
 */
export interface Shape {
  /** Counts up from 0. */
  readonly id: number
  readonly notes: Notes
  readonly attributes: ReadonlyMap<string, AttributeSlot>
  readonly children: ReadonlyMap<string, ElementSlot>
  readonly text: ValueShape | undefined
  /** True when it holds elements of any name, as <metadata> does. */
  readonly open: boolean
  /** For `attributeIn` and `childIn`. */
  readonly attributesMet: NameTable<AttributeSlot>
  readonly childrenMet: NameTable<ElementSlot>
}

/** Gives an attribute's value; '' or any unknown value leaves the alternatives that it decides open. */
export interface AttributeValues {
  get(name: string): string | undefined
}

export class ElementSlot implements Slot {
  readonly name: string
  readonly namespace: string
  readonly notes: Notes
  readonly required: boolean
  readonly rank: number
  readonly repeats: boolean
  readonly #declarations: readonly Declaration[]
  #decision: Decision | undefined

  constructor(occurrence: Occurrence, rank: number) {
    this.name = interned(usualName(occurrence.name))
    this.namespace = occurrence.name.namespace
    this.notes = mergedNotes(occurrence.declarations)
    this.required = occurrence.required
    this.rank = rank
    this.repeats = occurrence.repeats
    this.#declarations = occurrence.declarations
  }

  /** The shape of an element with these attributes. */
  shapeFor(attributes: AttributeValues): Shape {
    let decision = this.#undecided
    while (decision.attribute !== undefined) decision = decision.after(attributes.get(decision.attribute))
    return decision.shape
  }

  /** Everything that the element can hold, whatever its attributes. */
  get widestShape(): Shape {
    return this.#undecided.shape
  }

  get #undecided(): Decision {
    this.#decision ??= firstDecision(this.#declarations)
    return this.#decision
  }
}

/** Stands for an attribute that is not given. XML cannot hold this character. */
const ABSENT = '\0'

const firstDecisions = new Map<string, Decision>()
const patternIds = new Map<Pattern, number>()

function keyOf({ content, notes }: Declaration): string {
  if (!patternIds.has(content)) patternIds.set(content, patternIds.size)
  return JSON.stringify([patternIds.get(content), notes, [...notes.is]])
}

/** Slots with the same declarations share their shapes, which keeps the shapes of a recursive grammar finite. */
function firstDecision(declarations: readonly Declaration[]): Decision {
  const distinct = new Map(declarations.map((declaration) => [keyOf(declaration), declaration]))
  const key = [...distinct.keys()].join()
  const decision = firstDecisions.get(key) ?? new Decision([...distinct.values()], [])
  firstDecisions.set(key, decision)
  return decision
}

/**
 * A step in narrowing an element's alternatives by one attribute. The tree of these grows with the grammar, not the
 * input.
 */
class Decision {
  readonly attribute: string | undefined
  readonly #values: ReadonlySet<string>
  readonly #declarations: readonly Declaration[]
  readonly #decided: readonly string[]
  readonly #next: NameTable<Decision> = []
  #shape: Shape | undefined

  constructor(declarations: readonly Declaration[], decided: readonly string[]) {
    const open = discriminators(contentOf(declarations))
    for (const name of decided) open.delete(name)
    const first = open.has('type') ? 'type' : open.keys().next().value
    this.attribute = first && interned(first)
    this.#values = open.get(this.attribute ?? '') ?? new Set()
    this.#declarations = declarations
    this.#decided = decided
  }

  after(given: string | undefined): Decision {
    return lookUp(this.#next, given ?? ABSENT) ?? this.#afterNew(given)
  }

  #afterNew(given: string | undefined): Decision {
    const value = given === undefined ? given : this.#values.has(given) ? interned(given) : ''
    let next = lookUp(this.#next, value ?? ABSENT)
    if (!next) {
      const left = value === '' ? [] : this.#narrowed(value)
      next = new Decision(left.length > 0 ? left : this.#declarations, [
        ...this.#decided,
        this.attribute ?? '',
      ])
      this.#next.push(value ?? ABSENT, next)
    }
    return next
  }

  get shape(): Shape {
    this.#shape ??= buildShape(this.#declarations)
    return this.#shape
  }

  #narrowed(value: string | undefined): Declaration[] {
    const name = this.attribute ?? ''
    return this.#declarations.flatMap(({ notes, content: all }) => {
      const content = value === undefined ? withoutAttribute(all, name) : withAttribute(all, name, value)
      return content ? [{ notes, content }] : []
    })
  }
}

function contentOf(declarations: readonly Declaration[]): Pattern {
  const members = declarations.map(({ content }) => content)
  return members.length === 1 && members[0] ? members[0] : { kind: 'choice', members }
}

function mergedNotes(declarations: readonly Declaration[]): Notes {
  return declarations.map(({ notes }) => notes).reduce(eitherNotes)
}

let shapeCount = 0

function buildShape(declarations: readonly Declaration[]): Shape {
  const notes = mergedNotes(declarations)
  const occurrences = inAnyOf(declarations.map(({ content }) => occurrencesIn(content)))
  const attributes = new Map<string, AttributeSlot>()
  const children = new Map<string, ElementSlot>()
  for (const [key, occurrence] of inPrintOrder(occurrences, words(orderOfType(occurrences) ?? notes.order))) {
    if (occurrence.name.localName === ANY_ELEMENT) continue
    if (key.startsWith('@'))
      attributes.set(interned(key.slice(1)), attributeSlot(occurrence, attributes.size))
    else children.set(interned(key), new ElementSlot(occurrence, children.size))
  }
  const text = valueShape(contentOf(declarations))
  const hasText = text.free || text.listed.size > 0
  return {
    id: shapeCount++,
    notes,
    attributes,
    children,
    text: hasText ? text : undefined,
    open: occurrences.has(ANY_ELEMENT),
    attributesMet: [],
    childrenMet: [],
  }
}

/** One `type` of an element may be printed in an order of its own. */
function orderOfType(occurrences: Map<string, Occurrence>): string | undefined {
  const [only, other] = valueShape(contentOf(occurrences.get('@type')?.declarations ?? [])).listed.values()
  return other ? undefined : only?.order
}

function attributeSlot({ name, declarations, required }: Occurrence, rank: number): AttributeSlot {
  const notes = mergedNotes(declarations)
  const value = valueShape(valuesWithReleases(declarations))
  return { name: interned(usualName(name)), namespace: name.namespace, notes, required, rank, value }
}

/** A value that only a newer alternative allows is as new as that alternative. */
function valuesWithReleases(declarations: readonly Declaration[]): Pattern {
  if (declarations.length === 1) return contentOf(declarations)
  const members = declarations.map(({ notes, content }): Pattern => {
    return { kind: 'annotated', annotations: availabilityAnnotations(notes), content }
  })
  return { kind: 'choice', members }
}

/** Follows `order`. A name that it leaves out stays right after the name written before it. */
function inPrintOrder(occurrences: Map<string, Occurrence>, order: string[]): [string, Occurrence][] {
  const lastRank = { attribute: -1, child: -1 }
  const ranked = [...occurrences].map((entry) => {
    const side = entry[0].startsWith('@') ? 'attribute' : 'child'
    if (order.includes(entry[0])) lastRank[side] = order.indexOf(entry[0])
    return { entry, rank: lastRank[side] }
  })
  return ranked.sort((first, second) => first.rank - second.rank).map(({ entry }) => entry)
}

/** Caches a function's result for each shape. */
export function perShape<Fact extends object>(workOut: (shape: Shape) => Fact): (shape: Shape) => Fact {
  const facts: (Fact | undefined)[] = []
  const add = (shape: Shape): Fact => {
    const fact = workOut(shape)
    while (facts.length <= shape.id) facts.push(undefined)
    facts[shape.id] = fact
    return fact
  }
  return (shape) => (shape.id < facts.length ? facts[shape.id] : undefined) ?? add(shape)
}

const documentShapes = new WeakMap<Pattern, Shape>()

/** The shape of a whole document: its children are the possible roots. */
export function documentShape(grammar: Pattern): Shape {
  let shape = documentShapes.get(grammar)
  if (!shape) {
    shape = buildShape([{ notes: NO_NOTES, content: grammar }])
    documentShapes.set(grammar, shape)
  }
  return shape
}

/** The same as `shape.attributes.get(name)`, but quicker. */
export function attributeIn(shape: Shape, name: string): AttributeSlot | undefined {
  return lookUpOrAdd(shape.attributesMet, shape.attributes, name)
}

/** The same as `shape.children.get(name)`, but quicker. */
export function childIn(shape: Shape, name: string): ElementSlot | undefined {
  return lookUpOrAdd(shape.childrenMet, shape.children, name)
}

export function slotOf(parent: Shape, element: XmlElement): ElementSlot | undefined {
  const slot = childIn(parent, usualName(element))
  return slot?.namespace === element.namespace ? slot : undefined
}

class WrittenAttributes implements AttributeValues {
  readonly #element: XmlElement

  constructor(element: XmlElement) {
    this.#element = element
  }

  get(name: string): string | undefined {
    return findAttribute(this.#element, name)?.value
  }
}

export function shapeOf(slot: ElementSlot, element: XmlElement): Shape {
  return slot.shapeFor(new WrittenAttributes(element))
}
