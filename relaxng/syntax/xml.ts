import type { Input } from '../../xml/document.ts'
import { parseXml } from '../../xml/parse.ts'
import type { NameClass, Param } from '../pattern.ts'
import { isNcName, splitName } from './names.ts'
import { fail } from './source.ts'
import {
  annotated,
  type Component,
  combined,
  type Definition,
  type FileReference,
  mixed,
  optional,
  type Syntax,
  startName,
  zeroOrMore,
} from './tree.ts'
import { resolvePath } from './uri.ts'
import { SchemaElement } from './xml-element.ts'

/** Reads a schema in RELAX NG's XML syntax. */
export function readXmlSyntax(path: string, input: Input, inheritedNamespace: string): Syntax {
  const { text, root, findings } = parseXml(input)
  const source = { path, text }
  const error = findings.find(({ severity }) => severity === 'error')
  if (error || !root) fail({ source, offset: error?.span.start ?? 0 }, error?.message ?? 'the file is empty')
  return pattern(SchemaElement.root(root, source, inheritedNamespace))
}

function pattern(at: SchemaElement): Syntax {
  return annotated(barePattern(at), at.notes())
}

function barePattern(at: SchemaElement): Syntax {
  const { kind } = at
  switch (kind) {
    case 'element':
    case 'attribute':
      return namedPattern(kind, at)
    case 'choice':
    case 'group':
    case 'interleave':
      return combined(kind, patterns(at), at)
    case 'oneOrMore':
    case 'list':
      return { kind, content: sequence(at), at }
    case 'optional':
      return optional(sequence(at), at)
    case 'zeroOrMore':
      return zeroOrMore(sequence(at), at)
    case 'mixed':
      return mixed(sequence(at), at)
    case 'empty':
    case 'text':
    case 'notAllowed':
      return childless(at, { kind, at })
    case 'ref':
    case 'parentRef':
      return childless(at, { kind, name: at.ncName('name'), at })
    case 'externalRef':
      return childless(at, { kind, file: fileReference(at), at })
    case 'value':
      return value(at)
    case 'data':
      return data(at)
    case 'grammar':
      return { kind, components: components(at), at }
    default:
      return fail(at, `expected a pattern but found <${kind}>`)
  }
}

function refuse(child: SchemaElement | undefined, parent: SchemaElement): void {
  if (child) fail(child, `<${child.kind}> is not allowed at this point of <${parent.kind}>`)
}

function childless(at: SchemaElement, syntax: Syntax): Syntax {
  refuse(at.children()[0], at)
  return syntax
}

function patterns(at: SchemaElement, children = at.children()): Syntax[] {
  return children.length > 0 ? children.map(pattern) : fail(at, `<${at.kind}> needs a pattern inside it`)
}

function sequence(at: SchemaElement, children = at.children()): Syntax {
  return combined('group', patterns(at, children), at)
}

function namedPattern(kind: 'element' | 'attribute', at: SchemaElement): Syntax {
  const children = at.children()
  const written = at.attribute('name')
  const name =
    written === undefined
      ? nameClass(children.shift() ?? fail(at, `<${kind}> needs a name`))
      : qualifiedName(written, kind === 'element' ? at.namespace : (at.attribute('ns') ?? ''), at)
  if (kind === 'element') return { kind, name, content: sequence(at, children), at }
  refuse(children[1], at)
  return { kind, name, content: children[0] ? pattern(children[0]) : { kind: 'text', at }, at }
}

function value(at: SchemaElement): Syntax {
  const typed = at.attribute('type') !== undefined
  const datatype = typed ? { library: at.library, type: at.ncName('type') } : { library: '', type: 'token' }
  const { prefixes, namespace } = at
  return { kind: 'value', ...datatype, value: at.text(), prefixes, defaultNamespace: namespace, at }
}

function data(at: SchemaElement): Syntax {
  const children = at.children()
  const exception = children.at(-1)?.kind === 'except' ? children.pop() : undefined
  const params = children.map((child): Param => {
    if (child.kind !== 'param') refuse(child, at)
    return { name: child.ncName('name'), value: child.text() }
  })
  const except = exception && combined('choice', patterns(exception), exception)
  return { kind: 'data', library: at.library, type: at.ncName('type'), params, except, at }
}

function qualifiedName(written: string, unprefixed: string, at: SchemaElement): NameClass {
  const name = written.trim()
  const [prefix, localName] = splitName(name)
  if (!isNcName(localName) || (name !== localName && !isNcName(prefix))) fail(at, `'${name}' is not a name`)
  const namespace = prefix ? at.prefixes.get(prefix) : unprefixed
  if (namespace === undefined) fail(at, `the prefix '${prefix}' is not declared`)
  return { kind: 'name', namespace, localName }
}

function nameClass(at: SchemaElement): NameClass {
  const { kind, namespace } = at
  if (kind === 'name') return qualifiedName(at.text(), namespace, at)
  if (kind === 'choice') return nameChoice(at)
  if (kind !== 'anyName' && kind !== 'nsName') fail(at, `expected a name class but found <${kind}>`)
  const [exception, extra] = at.children()
  refuse(exception?.kind === 'except' ? extra : exception, at)
  const names: NameClass = kind === 'anyName' ? { kind } : { kind, namespace }
  return exception ? { ...names, except: nameChoice(exception) } : names
}

function nameChoice(at: SchemaElement): NameClass {
  const members = at.children().map(nameClass)
  if (members.length > 1) return { kind: 'choice', members }
  return members[0] ?? fail(at, `<${at.kind}> needs a name class inside it`)
}

function fileReference(at: SchemaElement): FileReference {
  return { path: resolvePath(at.base, at.required('href').trim(), at), namespace: at.namespace, at }
}

function withoutDivs(parent: SchemaElement): SchemaElement[] {
  return parent.children().flatMap((child) => (child.kind === 'div' ? withoutDivs(child) : child))
}

function components(grammar: SchemaElement): Component[] {
  return withoutDivs(grammar).map((at) =>
    at.kind === 'include'
      ? { kind: 'include', file: fileReference(at), overrides: withoutDivs(at).map(definition) }
      : definition(at),
  )
}

function definition(at: SchemaElement): Definition {
  if (at.kind !== 'define' && at.kind !== 'start') fail(at, `expected a definition but found <${at.kind}>`)
  const combine = at.attribute('combine')?.trim()
  if (combine !== undefined && combine !== 'choice' && combine !== 'interleave')
    fail(at, `'combine' must be 'choice' or 'interleave', not '${combine}'`)
  const children = at.children()
  if (at.kind === 'start') refuse(children[1], at)
  const name = at.kind === 'start' ? startName : at.ncName('name')
  return { kind: 'define', name, combine, content: annotated(sequence(at, children), at.notes()), at }
}
