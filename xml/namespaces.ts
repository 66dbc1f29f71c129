import { skipName } from './characters.ts'
import type { DraftAttribute, DraftElement, Scanner } from './scanner.ts'
import { nameSpan } from './tree.ts'

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace'
const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/'

interface Shadowed {
  readonly by: DraftElement
  readonly prefix: string
  readonly namespace: string | undefined
}

/** The prefixes in scope while a document is read. */
export class Namespaces {
  private readonly scanner: Scanner
  /** '' is the default prefix. A prefix already reported as undeclared is bound to ''. */
  private readonly bindings = new Map<string, string | undefined>()
  private readonly shadowed: Shadowed[] = []
  private readonly mayDeclare: (element: DraftElement) => boolean
  private readonly mayHavePrefix: (element: DraftElement) => boolean

  constructor(scanner: Scanner) {
    this.scanner = scanner
    this.mayDeclare = tagHolds(scanner.text, 'xmlns')
    this.mayHavePrefix = tagHolds(scanner.text, ':')
  }

  /** Takes the declarations out of an element's attributes, and resolves its names. */
  enter(element: DraftElement): void {
    if (this.mayDeclare(element) && element.attributes.some(isDeclaration)) {
      const declarations = element.attributes.filter(isDeclaration)
      element.namespaceDeclarations = declarations
      element.attributes = element.attributes.filter((attribute) => !isDeclaration(attribute))
      for (const declaration of declarations) this.declare(element, declaration)
    }
    if (this.mayHavePrefix(element)) {
      if (element.name.includes(':')) this.resolve(element, element)
      this.resolveAttributes(element)
    }
    if (this.shadowed.length > 0 && !element.name.includes(':'))
      element.namespace = this.bindings.get('') ?? ''
  }

  leave(element: DraftElement): void {
    while (this.shadowed.length > 0 && this.shadowed.at(-1)?.by === element) {
      const previous = this.shadowed.pop()
      if (previous) this.bindings.set(previous.prefix, previous.namespace)
    }
  }

  private bind(by: DraftElement, prefix: string, namespace: string): void {
    this.shadowed.push({ by, prefix, namespace: this.bindings.get(prefix) })
    this.bindings.set(prefix, namespace)
  }

  private declare(element: DraftElement, declaration: DraftAttribute): void {
    const prefix = declaration.name.slice('xmlns:'.length)
    declaration.localName = prefix || declaration.name
    declaration.namespace = XMLNS_NAMESPACE
    const problem = declarationProblem(declaration, prefix)
    if (problem) this.complain(declaration, problem)
    else this.bind(element, prefix, declaration.value)
  }

  private resolveAttributes(element: DraftElement): void {
    let seen: Set<string> | undefined
    for (const attribute of element.attributes) {
      if (attribute.name.includes(':')) this.resolve(element, attribute)
      if (attribute.namespace === '') continue
      const expandedName = `${attribute.localName} ${attribute.namespace}`
      if (seen?.has(expandedName)) {
        this.complain(attribute, `attribute '${attribute.name}' repeats another under a different prefix`)
      }
      seen ??= new Set()
      seen.add(expandedName)
    }
  }

  private resolve(element: DraftElement, node: DraftElement | DraftAttribute): void {
    if (!isQualifiedName(node.name)) {
      this.complain(node, `'${node.name}' is not a valid name: ':' belongs between a prefix and a name`)
      return
    }
    const prefix = node.name.slice(0, node.name.indexOf(':'))
    const namespace = prefix === 'xml' ? XML_NAMESPACE : this.bindings.get(prefix)
    if (namespace) {
      node.namespace = namespace
      node.localName = node.name.slice(prefix.length + 1)
    } else if (namespace === undefined) {
      const message = `the prefix '${prefix}' is not declared: add xmlns:${prefix}='…' here or to an enclosing element`
      this.scanner.report('undeclared-prefix', message, nameSpan(node), undefined, node)
      this.bind(element, prefix, '')
    }
  }

  private complain(node: DraftElement | DraftAttribute, message: string): void {
    this.scanner.report('invalid-namespace', message, nameSpan(node), undefined, node)
  }
}

/**
 * Returns a test of whether a start tag contains a word; call it in document order. One search rules out many tags.
 */
function tagHolds(text: string, word: string): (element: DraftElement) => boolean {
  let next = -1
  return ({ start, contentStart }) => {
    if (next < start) {
      const found = text.indexOf(word, start)
      next = found < 0 ? text.length : found
    }
    return next < contentStart
  }
}

function isDeclaration({ name }: DraftAttribute): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:')
}

function isQualifiedName(name: string): boolean {
  const colon = name.indexOf(':')
  return colon > 0 && colon === name.lastIndexOf(':') && skipName(name, colon + 1) > colon + 1
}

function declarationProblem({ name, value }: DraftAttribute, prefix: string): string | undefined {
  if (name !== 'xmlns' && !isQualifiedName(name)) return `'${name}' does not name a valid prefix`
  if (prefix === 'xmlns' || value === XMLNS_NAMESPACE)
    return "the prefix 'xmlns' and its namespace are reserved"
  if ((prefix === 'xml') !== (value === XML_NAMESPACE))
    return "the prefix 'xml' and its namespace are reserved"
  return prefix !== '' && value === ''
    ? `the prefix '${prefix}' needs a namespace that is not empty`
    : undefined
}
