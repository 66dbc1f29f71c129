import { escapeXml } from '../../xml/escape.ts'
import { childElements, nameSpan, type Span, type XmlElement } from '../../xml/tree.ts'

function subtree(element: XmlElement): XmlElement[] {
  return [element, ...childElements(element).flatMap(subtree)]
}

/** The declarations, from further out, of the prefixes that an element and its content use. */
function inheritedDeclarations(element: XmlElement): string {
  const names = subtree(element).flatMap((one) => [one, ...one.attributes])
  const wanted = new Set(
    names.flatMap(({ name }) => (name.includes(':') ? `xmlns:${name.split(':')[0]}` : [])),
  )
  for (const { name } of element.namespaceDeclarations) wanted.delete(name)
  let declarations = ''
  for (let outer = element.parent; outer && wanted.size > 0; outer = outer.parent) {
    for (const { name, value } of outer.namespaceDeclarations) {
      if (wanted.delete(name)) declarations += ` ${name}='${escapeXml(value)}'`
    }
  }
  return declarations
}

/** White space between child elements: changing it changes no value. */
function layoutIn(element: XmlElement): Span[] {
  return subtree(element)
    .filter(({ children }) => children.some(({ kind }) => kind === 'element'))
    .flatMap(({ children }) => children.filter((child) => child.kind === 'text' && child.blank))
    .sort((first, second) => first.start - second.start)
}

/** An element as it stands in a text, moved to the left margin and able to stand alone. */
export function excerpt(text: string, element: XmlElement): string {
  let margin = element.start
  while (text[margin - 1] === ' ' || text[margin - 1] === '\t') margin--
  const indent = `\n${text.slice(margin, element.start)}`
  let done = nameSpan(element).end
  let xml = text.slice(element.start, done) + inheritedDeclarations(element)
  for (const { start, end } of layoutIn(element)) {
    xml += text.slice(done, start) + text.slice(start, end).replaceAll(indent, '\n')
    done = end
  }
  return `${xml}${text.slice(done, element.end)}\n`.replace(/\r\n?/g, '\n')
}
