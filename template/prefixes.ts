import { fullGrammar } from '../schemas/load.ts'
import { usualPrefix } from '../schemas/names.ts'
import { documentShape } from '../schemas/shape.ts'
import type { XmlDocument } from '../xml/document.ts'
import type { DraftElement } from '../xml/scanner.ts'
import { childElements } from '../xml/tree.ts'

function namespaceFor(prefix: string): string | undefined {
  return (['domain', 'network', 'storagepool'] as const)
    .flatMap((type) => [...documentShape(fullGrammar(type)).children.values()])
    .flatMap((root) => [...root.widestShape.children.values()])
    .find(({ namespace }) => namespace !== '' && usualPrefix(namespace) === prefix)?.namespace
}

/** For a document whose root is not all known: a prefix such as `qemu:` may well be declared there. */
export function declareUsualPrefixes<Document extends XmlDocument>(document: Document): Document {
  const findings = document.findings.filter(({ code }) => code !== 'undeclared-prefix')
  if (findings.length === document.findings.length) return document
  const elements = document.children.filter((node) => node.kind === 'element')
  for (const element of elements) {
    const [, prefix, localName] = (element.namespace === '' && /^(\w+):(.+)/.exec(element.name)) || []
    const namespace = prefix && namespaceFor(prefix)
    if (namespace) Object.assign(element, { namespace, localName } satisfies Partial<DraftElement>)
    for (const child of childElements(element)) elements.push(child)
  }
  return { ...document, findings }
}
