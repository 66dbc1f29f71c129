import { writeVerbatim } from '../normalize/write/verbatim.ts'
import { isFatal } from '../xml/codes.ts'
import { escapeMetadataValue } from '../xml/escape.ts'
import { inheritedDeclarations } from '../xml/inherited.ts'
import { rangeOf } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import type { XmlElement } from '../xml/tree.ts'
import { XML_KEY } from './mapping.ts'

// An element such as <metadata> holds other programs' XML, which stays text.

export const DECLARATION_KEY = /^xmlns(:[\p{L}_][\p{L}\p{M}\p{N}._-]*)?$/u

/** The object for such an element: its content, and the namespace declarations that the content relies on. */
export function readForeign(element: XmlElement, source: string): Record<string, string> {
  const declarations = [...element.namespaceDeclarations, ...inheritedDeclarations(element)]
  const nodes = element.children.filter((node) => node.kind !== 'text' || !node.blank)
  const xml = nodes.some((node) => 'value' in node)
    ? source.slice(element.contentStart, element.contentEnd).replace(/\r\n?/g, '\n')
    : nodes
        .map((node) => writeVerbatim(node, ''))
        .join('')
        .trimEnd()
  return {
    ...Object.fromEntries(declarations.map(({ name, value }) => [name, value])),
    ...(xml !== '' && { [XML_KEY]: xml }),
  }
}

/** The element for such an object's properties, or why its content is not XML. */
export function parseForeign(name: string, fields: ReadonlyMap<string, string>): XmlElement | string {
  const declarations = [...fields].map(([key, uri]) =>
    key === XML_KEY ? '' : ` ${key}="${escapeMetadataValue(uri)}"`,
  )
  const text = `<${name}${declarations.join('')}>${fields.get(XML_KEY) ?? ''}</${name}>`
  const document = parseXml(text, { maxBytes: Number.MAX_SAFE_INTEGER })
  const fatal = document.findings.find(isFatal)
  if (document.root && !fatal) return document.root
  const line = fatal ? rangeOf(document, fatal.span).start.line : 1
  return `its line ${line} is not well-formed XML: ${fatal?.message}`
}
