import type { Limits, Unknowns, XmlDocument } from '../xml/document.ts'
import { defaultLimits, parseXml } from '../xml/parse.ts'
import type { DraftElement } from '../xml/scanner.ts'
import {
  nameSpan,
  type Span,
  valueSpan,
  type XmlAttribute,
  type XmlElement,
  type XmlNode,
} from '../xml/tree.ts'
import { declareUsualPrefixes } from './prefixes.ts'
import type { HolePlace, Rendering } from './render.ts'

/** The holes are found by recursion, so a higher limit on nesting does not apply to templates. */
const DEEPEST = 1000

/** The unknowns of a document while they are being collected. */
export interface DraftUnknowns extends Unknowns {
  readonly values: Set<XmlAttribute>
  readonly attributes: Set<XmlElement>
  readonly content: Set<XmlElement>
}

export interface PartlyKnown extends XmlDocument {
  readonly unknowns: DraftUnknowns
}

export function noUnknowns(): DraftUnknowns {
  return { values: new Set(), attributes: new Set(), content: new Set() }
}

/** Parses a rendering, and notes which nodes its holes are in. What has an unknown name is taken out of the tree. */
export function parseRendering({ text, holes }: Rendering, limits: Limits | undefined): PartlyKnown {
  const document = parseXml(text, {
    maxBytes: Math.max(limits?.maxBytes ?? 0, text.length * 3),
    maxDepth: Math.min(limits?.maxDepth ?? defaultLimits.maxDepth, DEEPEST),
  })
  const unknowns = noUnknowns()
  let next = 0
  /** The places of the holes in a span. Spans are asked for in the order of the text. */
  const placesIn = ({ start, end }: Span): HolePlace[] => {
    while ((holes[next]?.offset ?? Infinity) < start) next++
    const places: HolePlace[] = []
    for (let hole = holes[next]; hole && hole.offset < end; hole = holes[++next]) places.push(hole.place)
    return places
  }
  const readStartTag = (element: DraftElement): void => {
    const noteGapBefore = (end: number): void => {
      if (placesIn({ start: element.start, end }).length > 0) unknowns.attributes.add(element)
    }
    element.attributes = element.attributes.filter((attribute) => {
      noteGapBefore(attribute.start)
      const isNamed = placesIn(nameSpan(attribute)).length === 0
      if (placesIn({ start: attribute.start, end: valueSpan(attribute).end }).length > 0 && isNamed)
        unknowns.values.add(attribute)
      if (!isNamed) unknowns.attributes.add(element)
      return isNamed
    })
    noteGapBefore(element.contentStart)
  }
  const known = <Node extends XmlNode>(nodes: readonly Node[], parent: XmlElement | undefined): Node[] =>
    nodes.filter((node) => {
      const isElement = node.kind === 'element'
      const hasHole = placesIn(isElement ? nameSpan(node) : node).length > 0
      if (hasHole && parent) unknowns.content.add(parent)
      if (!isElement || hasHole || (holes[next]?.offset ?? Infinity) >= node.end)
        return !(isElement && hasHole)
      const element = node as XmlElement as DraftElement
      readStartTag(element)
      element.children = known(element.children, element)
      return true
    })
  const children = known(document.children, undefined)
  const root = children.find((node) => node.kind === 'element')
  const partlyKnown = { ...document, children, root, unknowns }
  return root && unknowns.attributes.has(root) ? declareUsualPrefixes(partlyKnown) : partlyKnown
}

/** One of the top elements of a fragment, as a document of its own. */
export function onlyElement(root: XmlElement, fragment: PartlyKnown): PartlyKnown {
  const unknowns = noUnknowns()
  const elements = [root]
  for (const element of elements) {
    for (const kind of ['attributes', 'content'] as const)
      if (fragment.unknowns[kind].has(element)) unknowns[kind].add(element)
    for (const attribute of element.attributes)
      if (fragment.unknowns.values.has(attribute)) unknowns.values.add(attribute)
    for (const child of element.children) if (child.kind === 'element') elements.push(child)
  }
  return { ...fragment, root, children: [root], findings: [], unknowns }
}
