import { childElements, ownText, type XmlAttribute, type XmlElement } from '../xml/tree.ts'
import { fullGrammar } from './load.ts'
import type { Notes } from './notes.ts'
import type { ValueShape } from './shape/values.ts'
import { documentShape, type ElementSlot, type Shape, shapeOf, slotOf } from './shape.ts'
import type { DocumentType } from './types.ts'

export interface Visitor {
  /** Returning false passes over what the element holds. */
  element?(element: XmlElement, shape: Shape): boolean
  /** For each attribute that the grammar knows, and for the text of an element that can hold some. */
  value?(value: WrittenValue): void
}

export interface WrittenValue {
  readonly node: XmlElement | XmlAttribute
  readonly text: string
  readonly notes: Notes
  readonly values: ValueShape
}

export function rootSlotOf(root: XmlElement, type: DocumentType | undefined): ElementSlot | undefined {
  return type && slotOf(documentShape(fullGrammar(type)), root)
}

/** Goes through the parts of a document that any release knows, in their order, each with its shape. */
export function visitKnown(root: XmlElement, slot: ElementSlot, visitor: Visitor): void {
  const pending = [{ element: root, slot }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { element } = next
    const shape = shapeOf(next.slot, element)
    if (visitor.element?.(element, shape) === false) continue
    for (const node of element.attributes) {
      const known = shape.attributes.get(node.name)
      if (known) visitor.value?.({ node, text: node.value, notes: known.notes, values: known.value })
    }
    if (shape.text)
      visitor.value?.({ node: element, text: ownText(element), notes: shape.notes, values: shape.text })
    for (const child of childElements(element).reverse()) {
      const childSlot = slotOf(shape, child)
      if (childSlot) pending.push({ element: child, slot: childSlot })
    }
  }
}
