import { CARRIAGE_RETURN, LINE_FEED } from './characters.ts'
import { type Diagnostic, type Finding, type Position, type Range, RELATED_LINE } from './diagnostic.ts'
import type { XmlDocument } from './document.ts'
import type { Span, XmlAttribute, XmlElement } from './tree.ts'

// Worked out on first use, and freed with the document.
const lineStartsByDocument = new WeakMap<XmlDocument, number[]>()
const stepsByParent = new WeakMap<XmlElement, Map<XmlElement, string>>()

/** Gives findings their paths, lines and columns, in the order of their places. */
export function toDiagnostics(document: XmlDocument, findings: readonly Finding[]): Diagnostic[] {
  return findings
    .toSorted((one, other) => one.span.start - other.span.start)
    .map(({ code, severity, message, node, span, fix, related }) => {
      const diagnostic: Diagnostic = {
        code,
        severity,
        message,
        path: pathOf(node),
        range: rangeOf(document, span),
      }
      if (fix) diagnostic.fix = fix
      if (related) {
        diagnostic.related = rangeOf(document, related)
        diagnostic.message = message.replace(RELATED_LINE, String(diagnostic.related.start.line))
      }
      return diagnostic
    })
}

/** An XPath, with a position only where siblings share a name; '/' without a node. */
export function pathOf(node: XmlElement | XmlAttribute | undefined): string {
  if (!node) return '/'
  let path = node.kind === 'attribute' ? `/@${node.name}` : ''
  let element: XmlElement | undefined = node.kind === 'attribute' ? node.parent : node
  for (; element; element = element.parent) {
    const step = element.parent && stepTo(element, element.parent)
    path = `/${step ?? element.name}${path}`
  }
  return path
}

/** The steps to those children that need a position. */
function stepsOf(parent: XmlElement): Map<XmlElement, string> {
  let steps = stepsByParent.get(parent)
  if (steps) return steps
  steps = new Map()
  const namesakes = new Map<string, { first: XmlElement; count: number }>()
  for (const child of parent.children) {
    if (child.kind !== 'element') continue
    const earlier = namesakes.get(child.name)
    if (!earlier) namesakes.set(child.name, { first: child, count: 1 })
    else steps.set(earlier.first, `${child.name}[1]`).set(child, `${child.name}[${++earlier.count}]`)
  }
  stepsByParent.set(parent, steps)
  return steps
}

export function rangeOf(document: XmlDocument, span: Span): Range {
  let lineStarts = lineStartsByDocument.get(document)
  if (!lineStarts) {
    lineStarts = findLineStarts(document.text)
    lineStartsByDocument.set(document, lineStarts)
  }
  return { start: positionOf(lineStarts, span.start), end: positionOf(lineStarts, span.end) }
}

function findLineStarts(text: string): number[] {
  const starts = [0]
  if (!text.includes('\r')) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
    return starts
  }
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(index + 1) !== LINE_FEED)) {
      starts.push(index + 1)
    }
  }
  return starts
}

function positionOf(lineStarts: readonly number[], offset: number): Position {
  let line = 0
  for (let beyond = lineStarts.length; beyond - line > 1; ) {
    const middle = (line + beyond) >>> 1
    if ((lineStarts[middle] ?? 0) <= offset) line = middle
    else beyond = middle
  }
  return { line: line + 1, column: offset - (lineStarts[line] ?? 0) + 1, offset }
}

/** Up to this many nodes, counting the siblings is quicker than remembering their steps. */
const FEW_CHILDREN = 100

/** Such as `disk[2]`. Undefined for an element that no sibling shares its name with. */
function stepTo(element: XmlElement, parent: XmlElement): string | undefined {
  if (parent.children.length > FEW_CHILDREN) return stepsOf(parent).get(element)
  let [count, place] = [0, 0]
  for (const sibling of parent.children) {
    if (sibling.kind === 'element' && sibling.name === element.name) count++
    if (sibling === element) place = count
  }
  return count > 1 && place > 0 ? `${element.name}[${place}]` : undefined
}
