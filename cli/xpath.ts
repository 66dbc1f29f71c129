import { DOMParser, XMLSerializer } from '@xmldom/xmldom'
import xpath from 'xpath'
import { writeVerbatim } from '../normalize/write/verbatim.ts'
import { parseXml, UNLIMITED } from '../xml/parse.ts'
import { CommandFailure, causeOf, exitStatus } from './exit.ts'

/** What an XPath expression selects, laid out as `virsh dumpxml --xpath` does. */
export function selectNodes(xml: string, expression: string, wrap: boolean): string {
  const selected = evaluate(xml, expression)
  if (!Array.isArray(selected)) return `${selected}\n`
  if (!wrap)
    return selected
      .map((node) => (xpath.isElement(node) ? laidOut(serialized(node)) : `${serialized(node)}\n`))
      .join('')
  if (selected.some(xpath.isAttribute)) {
    throw new CommandFailure(
      exitStatus.usage,
      '--wrap takes elements and text, but --xpath selects attributes',
    )
  }
  return laidOut(`<nodes>${selected.map(serialized).join('')}</nodes>`)
}

function evaluate(xml: string, expression: string): xpath.SelectReturnType {
  const document: unknown = new DOMParser().parseFromString(xml, 'text/xml')
  // Any prefix that the document declares can be used.
  const prefixes = [...xml.matchAll(/ xmlns:([^\s=]+)=['"]([^'"]*)/g)].map(([, prefix, uri]) => [prefix, uri])
  try {
    return xpath.useNamespaces(Object.fromEntries(prefixes))(expression, document as Node)
  } catch (error) {
    throw new CommandFailure(exitStatus.usage, `cannot evaluate --xpath ${expression}: ${causeOf(error)}`)
  }
}

/** xmldom's nodes work with xpath, although the two packages declare their types separately. */
function serialized(node: unknown): string {
  return new XMLSerializer().serializeToString(node as Parameters<XMLSerializer['serializeToString']>[0])
}

function laidOut(xml: string): string {
  const { root } = parseXml(xml, UNLIMITED)
  return root ? writeVerbatim(root, '') : ''
}
