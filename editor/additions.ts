import type { ModelNode } from '../normalize/model.ts'
import type { NormalForm } from '../normalize/pipeline.ts'
import { childrenInOrder } from '../normalize/write/order.ts'
import { writeDocument } from '../normalize/write/write.ts'
import { parseXml, UNLIMITED } from '../xml/parse.ts'
import { childElements, type Span, type XmlElement } from '../xml/tree.ts'

function addedIn(node: ModelNode, element: XmlElement): Span[] {
  if (!node.source) return [element]
  const printed = childElements(element)
  const attributes = element.attributes.filter(({ name }) => node.has(name) && !node.setting(name)?.source)
  return [
    ...attributes,
    ...childrenInOrder(node).flatMap((child, index) =>
      printed[index] ? addedIn(child, printed[index]) : [],
    ),
  ]
}

/** The parts of a normal form's text that libvirt added. */
export function additionsIn({ model }: NormalForm): Span[] {
  const { root } = parseXml(writeDocument(model), UNLIMITED)
  return root ? addedIn(model, root) : []
}
