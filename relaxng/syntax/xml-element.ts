import { findAttribute, hasChildElement, ownText, type XmlElement } from '../../xml/tree.ts'
import { annotationsNamespace, isNcName, relaxNgNamespace, xmlNamespace } from './names.ts'
import { fail, type Place, type Source } from './source.ts'
import type { Notes, Prefixes } from './tree.ts'
import { checkLibraryUri, resolvePath } from './uri.ts'

/** What an element of a schema takes over from those around it. */
interface Inherited {
  readonly source: Source
  readonly base: string
  readonly namespace: string
  readonly library: string
  readonly prefixes: Prefixes
}

/** Besides `ns` and `datatypeLibrary`, which any element may have. */
const ownAttributes = new Map([
  ['element', ['name']],
  ['attribute', ['name']],
  ['ref', ['name']],
  ['parentRef', ['name']],
  ['param', ['name']],
  ['define', ['name', 'combine']],
  ['start', ['combine']],
  ['value', ['type']],
  ['data', ['type']],
  ['externalRef', ['href']],
  ['include', ['href']],
])

function prefixesWithin({ namespaceDeclarations }: XmlElement, outer: Prefixes): Prefixes {
  if (namespaceDeclarations.length === 0) return outer
  const own = new Map(namespaceDeclarations.map(({ name, value }) => [name, value]))
  return { get: (prefix) => own.get(`xmlns:${prefix}`) ?? outer.get(prefix) }
}

/** An element of a schema in XML syntax, seen without its annotations. It is its own place. */
export class SchemaElement implements Inherited, Place {
  readonly kind: string
  readonly source: Source
  readonly offset: number
  readonly base: string
  readonly namespace: string
  readonly library: string
  readonly prefixes: Prefixes
  private readonly element: XmlElement

  static root(element: XmlElement, source: Source, namespace: string): SchemaElement {
    if (element.namespace !== relaxNgNamespace)
      fail({ source, offset: element.start }, `<${element.name}> is not in the namespace ${relaxNgNamespace}`)
    const prefixes = new Map([['xml', xmlNamespace]])
    return new SchemaElement(element, { source, base: source.path, namespace, library: '', prefixes })
  }

  private constructor(element: XmlElement, outer: Inherited) {
    this.element = element
    this.kind = element.localName
    this.source = outer.source
    this.offset = element.start
    const base = this.attribute('xml:base')
    this.base = base === undefined ? outer.base : resolvePath(outer.base, base, this)
    this.namespace = this.attribute('ns') ?? outer.namespace
    const library = this.attribute('datatypeLibrary')
    this.library = library === undefined ? outer.library : checkLibraryUri(library, this)
    this.prefixes = prefixesWithin(element, outer.prefixes)
    this.checkAttributes()
  }

  attribute(name: string): string | undefined {
    return findAttribute(this.element, name)?.value
  }

  required(name: string): string {
    return this.attribute(name) ?? fail(this, `<${this.kind}> needs the attribute '${name}'`)
  }

  ncName(attribute: string): string {
    const name = this.required(attribute).trim()
    return isNcName(name) ? name : fail(this, `'${name}' is not a name without a colon`)
  }

  children(): SchemaElement[] {
    const children: SchemaElement[] = []
    for (const child of this.element.children) {
      if (child.kind === 'element' && child.namespace === relaxNgNamespace)
        children.push(new SchemaElement(child, this))
      else if ((child.kind === 'text' || child.kind === 'cdata') && !child.blank)
        fail({ source: this.source, offset: child.start }, `<${this.kind}> cannot hold text`)
    }
    return children
  }

  text(): string {
    if (hasChildElement(this.element)) fail(this, `<${this.kind}> can hold only text`)
    return ownText(this.element)
  }

  notes(): Notes {
    const notes: Notes = { attributes: [], documentation: [] }
    for (const { name, namespace, localName, value } of this.element.attributes) {
      if (namespace !== '' && name !== 'xml:base') notes.attributes.push([localName, value])
    }
    for (const child of this.element.children) {
      if (child.kind !== 'element' || child.namespace !== annotationsNamespace) continue
      if (child.localName === 'documentation') notes.documentation.push(ownText(child))
    }
    return notes
  }

  private checkAttributes(): void {
    for (const { name, namespace, start } of this.element.attributes) {
      if (namespace !== '' && namespace !== relaxNgNamespace) continue
      if (name === 'ns' || name === 'datatypeLibrary' || ownAttributes.get(this.kind)?.includes(name))
        continue
      fail({ source: this.source, offset: start }, `<${this.kind}> has no attribute '${name}'`)
    }
  }
}
