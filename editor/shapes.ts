import { conditionFrom } from '../normalize/conditions.ts'
import { ModelNode } from '../normalize/model.ts'
import { fullGrammar } from '../schemas/load.ts'
import { usualName } from '../schemas/names.ts'
import type { Notes } from '../schemas/notes.ts'
import { existsIn, type Release } from '../schemas/releases.ts'
import { documentShape, type ElementSlot, type Shape, shapeOf, slotOf } from '../schemas/shape.ts'
import { detectType, documentTypes } from '../schemas/types.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import type { XmlElement } from '../xml/tree.ts'

const shapes = new WeakMap<XmlElement, Shape | undefined>()

/** The shape of an element, given the attributes that it and its ancestors have. */
export function shapeAt(element: XmlElement): Shape | undefined {
  if (shapes.has(element)) return shapes.get(element)
  const parent = holderOf(usualName(element), element.parent)
  const outer = parent && shapeAt(parent)
  const slot = parent ? outer && slotOf(outer, element) : rootSlotOf(element, detectType(element))
  const shape = slot && shapeOf(slot, element)
  shapes.set(element, shape)
  return shape
}

/**
 * The element that a child is meant for. A half-typed tag, or one with no end tag yet, swallows all that follows it,
 * so it is skipped unless it can hold the child.
 */
export function holderOf(child: string | undefined, parent: XmlElement | undefined): XmlElement | undefined {
  const holds = (shape: Shape | undefined): boolean =>
    shape !== undefined && (child === undefined || shape.children.has(child))
  let holder = parent
  while (holder?.parent && holder.contentEnd === holder.end && !holds(shapeAt(holder))) holder = holder.parent
  return holder
}

/** What can stand in an element, or at the top of a document. */
export function childSlotsOf(parent: XmlElement | undefined): ElementSlot[] {
  if (parent) return [...(shapeAt(parent)?.children.values() ?? [])]
  const roots = documentTypes.flatMap((type) => [...documentShape(fullGrammar(type)).children.values()])
  return roots.filter((slot, index) => roots.findIndex(({ name }) => name === slot.name) === index)
}

/** Whether to offer something: the schema has it in this release, and no attribute around it rules it out. */
export function isOnOffer(notes: Notes, release: Release, holder: ModelNode | undefined): boolean {
  const isRuledOut = (condition: string): boolean =>
    holder !== undefined && conditionFrom(condition).isRuledOutBy(holder)
  return (
    existsIn(notes, release) &&
    !notes.is.has('parser-only') &&
    !notes.is.has('ignored') &&
    !notes.when.some(isRuledOut)
  )
}

/** An element's attributes and those of its ancestors, in the form that conditions look at. */
export function lineageOf(
  name: string,
  attributes: Iterable<readonly [string, string]>,
  parent: XmlElement | undefined,
): ModelNode {
  const node = new ModelNode(name)
  // A template's hole is blank here, and rules nothing out.
  for (const [key, value] of attributes) if (value.trim() !== '') node.set(key, value)
  if (parent) node.parent = lineageOfElement(parent)
  return node
}

export function lineageOfElement({ name, attributes, parent }: XmlElement): ModelNode {
  return lineageOf(
    name,
    attributes.map((one) => [one.name, one.value]),
    parent,
  )
}
