import { escapeXml } from '../../xml/escape.ts'
import { inheritedDeclarations } from '../../xml/inherited.ts'
import { childElements, hasChildElement, nameSpan, type Span, type XmlElement } from '../../xml/tree.ts'

function subtree(element: XmlElement): XmlElement[] {
  return [element, ...childElements(element).flatMap(subtree)]
}

/** White space between child elements: changing it changes no value. */
function layoutIn(element: XmlElement): Span[] {
  return subtree(element)
    .filter(hasChildElement)
    .flatMap(({ children }) => children.filter((child) => child.kind === 'text' && child.blank))
    .sort((first, second) => first.start - second.start)
}

/** An element as it stands in a text, moved to the left margin and able to stand alone. */
export function excerpt(text: string, element: XmlElement): string {
  let margin = element.start
  while (text[margin - 1] === ' ' || text[margin - 1] === '\t') margin--
  const indent = `\n${text.slice(margin, element.start)}`
  let done = nameSpan(element).end
  let xml =
    text.slice(element.start, done) +
    inheritedDeclarations(element)
      .map(({ name, value }) => ` ${name}='${escapeXml(value)}'`)
      .join('')
  for (const { start, end } of layoutIn(element)) {
    xml += text.slice(done, start) + text.slice(start, end).replace(/\r\n?/g, '\n').replaceAll(indent, '\n')
    done = end
  }
  return `${xml}${text.slice(done, element.end)}\n`.replace(/\r\n?/g, '\n')
}
