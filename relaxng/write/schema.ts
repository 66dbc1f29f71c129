import { escapeXml } from '../../xml/escape.ts'
import { xsdLibrary } from '../datatypes/library.ts'
import type { Combination, DatatypeName, NameClass, NamedPattern, Pattern, Value } from '../pattern.ts'
import { annotationsNamespace, relaxNgNamespace } from '../syntax/names.ts'
import { Defines } from './defines.ts'

interface Tag {
  readonly name: string
  readonly attributes: Readonly<Record<string, string | undefined>>
  readonly content: readonly Tag[] | string
}

/** Deeper patterns become definitions, since XML parsers limit nesting. */
const maxInlineDepth = 48

/** One self-contained schema in XML syntax. Documentation is kept; other annotations are not. */
export function writeSchema(start: Pattern): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>']
  print(new SchemaWriter(start).grammar(), '', lines)
  return `${lines.join('\n')}\n`
}

function tag(name: string, content: Tag['content'] = [], attributes: Tag['attributes'] = {}): Tag {
  return { name, attributes, content }
}

function print({ name, attributes, content }: Tag, indent: string, lines: string[]): void {
  let open = `${indent}<${name}`
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) open += ` ${key}='${escapeExactly(value)}'`
  }
  if (content.length === 0) lines.push(`${open}/>`)
  else if (typeof content === 'string') lines.push(`${open}>${escapeExactly(content)}</${name}>`)
  else {
    lines.push(`${open}>`)
    for (const child of content) print(child, `${indent}  `, lines)
    lines.push(`${indent}</${name}>`)
  }
}

class SchemaWriter {
  private readonly start: Pattern
  private readonly defines: Defines

  constructor(start: Pattern) {
    this.start = start
    this.defines = new Defines(start)
  }

  grammar(): Tag {
    const content = [tag('start', [this.use(this.start, 0)])]
    for (const [pattern, name] of this.defines.names)
      content.push(tag('define', [this.body(pattern, 0)], { name }))
    const attributes = {
      xmlns: relaxNgNamespace,
      'xmlns:a': annotationsNamespace,
      datatypeLibrary: xsdLibrary,
    }
    return tag('grammar', content, attributes)
  }

  private use(pattern: Pattern, depth: number): Tag {
    const { core, isReference } = this.defines.unwrap(pattern)
    const isElement = core.kind === 'element' && !isReference
    const defined = isElement || this.defines.isShared(pattern) || depth > maxInlineDepth
    return defined ? this.reference(pattern) : this.body(pattern, depth + 1)
  }

  private reference(pattern: Pattern): Tag {
    return tag('ref', [], { name: this.defines.nameOf(pattern) })
  }

  private body(pattern: Pattern, depth: number): Tag {
    const { core, documentation, isReference } = this.defines.unwrap(pattern)
    const written = isReference ? this.reference(core) : this.bare(core, depth)
    if (documentation.length === 0) return written
    const note = tag('a:documentation', documentation.join(' '))
    // A value holds only text, so its documentation goes on a group around it.
    if (typeof written.content === 'string') return tag('group', [note, written])
    return { ...written, content: [note, ...written.content] }
  }

  private bare(pattern: Pattern, depth: number): Tag {
    switch (pattern.kind) {
      case 'element':
      case 'attribute':
        return namedTag(pattern, this.use(pattern.content, depth))
      case 'choice':
        return this.choice(pattern, depth)
      case 'group':
      case 'interleave':
        return tag(
          pattern.kind,
          flatMembers(pattern).map((member) => this.use(member, depth)),
        )
      case 'oneOrMore':
      case 'list':
        return tag(pattern.kind, [this.use(pattern.content, depth)])
      case 'data': {
        const content = pattern.params.map(({ name, value }) => tag('param', value, { name }))
        if (pattern.except) content.push(tag('except', [this.use(pattern.except, depth)]))
        return tag('data', content, datatypeAttributes(pattern))
      }
      case 'value':
        return valueTag(pattern)
      default:
        return tag(pattern.kind)
    }
  }

  private choice({ members }: Combination, depth: number): Tag {
    const written = members.map((member) => this.use(member, depth))
    const [first, second] = written
    if (!first || written.length > 2 || second?.name !== 'empty' || second.content.length > 0)
      return tag('choice', written)
    const repeats = first.name === 'oneOrMore' && first.content.length === 1
    return repeats ? tag('zeroOrMore', first.content) : tag('optional', [first])
  }
}

/** libxml2 wrongly refuses some orders of elements where one interleave stands directly in another. */
function flatMembers({ kind, members }: Combination): readonly Pattern[] {
  if (kind !== 'interleave') return members
  return members.flatMap((member) => {
    let inner = member
    while (inner.kind === 'annotated') inner = inner.content
    return inner.kind === 'interleave' ? flatMembers(inner) : [member]
  })
}

function namedTag({ kind, name }: NamedPattern, content: Tag): Tag {
  if (name.kind !== 'name') return tag(kind, [nameClassTag(name), content])
  return tag(kind, [content], { name: name.localName, ns: name.namespace || undefined })
}

function nameClassTag(names: NameClass): Tag {
  if (names.kind === 'choice') return tag('choice', names.members.map(nameClassTag))
  if (names.kind === 'name') return tag('name', names.localName, { ns: names.namespace })
  const except = names.except ? [tag('except', [nameClassTag(names.except)])] : []
  return tag(names.kind, except, names.kind === 'nsName' ? { ns: names.namespace } : {})
}

function datatypeAttributes({ library, type }: DatatypeName): Tag['attributes'] {
  return { type, datatypeLibrary: library === xsdLibrary ? undefined : library }
}

function valueTag(pattern: Value): Tag {
  if (pattern.library === '' && pattern.type === 'token') return tag('value', pattern.value)
  const attributes = { ...datatypeAttributes(pattern) }
  for (const [prefix, namespace] of Object.entries(pattern.namespaces ?? {})) {
    if (prefix === '') attributes.ns = namespace
    else if (namespace !== '') attributes[`xmlns:${prefix}`] = namespace
  }
  return tag('value', pattern.value, attributes)
}

/** Tabs and line ends are written as references, which a parser does not normalize. */
function escapeExactly(value: string): string {
  return escapeXml(value).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`)
}
