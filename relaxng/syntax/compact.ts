import type { DatatypeName, NameClass, Param } from '../pattern.ts'
import { AnnotationReader } from './compact-annotations.ts'
import { Declarations } from './compact-declarations.ts'
import { type Token, Tokens } from './compact-tokens.ts'
import { splitName } from './names.ts'
import { fail, type Place, type Source } from './source.ts'
import {
  annotated,
  type Component,
  combined,
  type Definition,
  type FileReference,
  mixed,
  type Notes,
  optional,
  type Syntax,
  startName,
  zeroOrMore,
} from './tree.ts'
import { resolvePath } from './uri.ts'

const operators = new Map<string, 'choice' | 'group' | 'interleave'>([
  ['|', 'choice'],
  [',', 'group'],
  ['&', 'interleave'],
])

const assignments = new Map<string, Definition['combine']>([
  ['=', undefined],
  ['|=', 'choice'],
  ['&=', 'interleave'],
])

/** Reads a schema in RELAX NG's compact syntax. */
export function readCompact(source: Source, inheritedNamespace: string): Syntax {
  return new CompactReader(source, inheritedNamespace).topLevel()
}

class CompactReader {
  private readonly tokens: Tokens
  private readonly declarations: Declarations
  private readonly annotations: AnnotationReader
  /** Patterns whose annotations stand beside them in XML syntax, which a root element cannot have. */
  private readonly withSiblings = new Set<Syntax>()
  /** Exceptions not yet in parentheses, to which no operator may be applied. */
  private readonly bareExceptions = new Set<Syntax>()

  constructor(source: Source, inheritedNamespace: string) {
    this.tokens = new Tokens(source)
    this.declarations = new Declarations(this.tokens, inheritedNamespace)
    this.annotations = new AnnotationReader(this.tokens, this.declarations)
  }

  topLevel(): Syntax {
    const at = this.tokens.peek()
    const schema: Syntax = this.seesGrammar()
      ? { kind: 'grammar', components: this.components(), at }
      : this.pattern()
    this.tokens.take(schema.kind === 'grammar' ? 'a definition' : 'the end of the file', 'end')
    if (this.withSiblings.has(schema)) fail(at, 'an annotation element cannot stand beside the whole schema')
    return schema
  }

  private seesGrammar(): boolean {
    const { tokens } = this
    const { position } = tokens
    this.annotations.leading()
    const found =
      tokens.peek().kind === 'end' ||
      ['start', 'div', 'include'].some((keyword) => tokens.sees(keyword)) ||
      (!tokens.sees('element') &&
        tokens.seesName() &&
        ['[', ...assignments.keys()].some((symbol) => tokens.sees(symbol, 1)))
    tokens.position = position
    return found
  }

  private components(into: Component[] = []): Component[] {
    const { tokens } = this
    while (tokens.peek().kind !== 'end' && !tokens.sees('}')) {
      if (tokens.seesName() && tokens.peek().kind !== 'keyword' && tokens.sees('[', 1)) {
        this.annotations.foreignElement()
        continue
      }
      const notes = this.annotations.leading()
      if (tokens.accept('div')) tokens.enclosed('{', '}', () => this.components(into))
      else into.push(tokens.accept('include') ? this.include() : this.definition(notes))
    }
    return into
  }

  private include(): Component {
    const file = this.fileReference()
    const body = this.tokens.sees('{') ? this.tokens.enclosed('{', '}', () => this.components()) : []
    const overrides = body.map((component) =>
      component.kind === 'define' ? component : fail(component.file.at, 'an include cannot hold an include'),
    )
    return { kind: 'include', file, overrides }
  }

  private definition(notes: Notes): Definition {
    const { tokens } = this
    const at = tokens.peek()
    const name = tokens.accept('start') ? startName : tokens.take('a definition', 'identifier').text
    const assignment = tokens.peek().text
    if (!assignments.has(assignment)) tokens.unexpected(`'=', '|=' or '&=' after '${at.text}'`)
    tokens.expect(assignment, "'='")
    const content = annotated(this.pattern(), notes)
    return { kind: 'define', name, combine: assignments.get(assignment), content, at }
  }

  private fileReference(): FileReference {
    const { tokens, declarations } = this
    const at = tokens.peek()
    const path = resolvePath(at.source.path, tokens.literal(), at)
    if (!tokens.accept('inherit')) return { path, namespace: declarations.defaultNamespace, at }
    tokens.expect('=')
    const prefix = tokens.take('a prefix', 'identifier', 'keyword')
    return { path, namespace: declarations.namespace(prefix.text, prefix), at }
  }

  private pattern(): Syntax {
    const { tokens } = this
    const at = tokens.peek()
    const members = [this.particle()]
    const operator = tokens.peek().text
    const kind = operators.get(operator)
    while (kind && tokens.accept(operator)) members.push(this.particle())
    const after = tokens.peek()
    if (after.kind === 'symbol' && operators.has(after.text))
      fail(after, `'${operator}' and '${after.text}' cannot be mixed without parentheses`)
    if (members.length > 1) for (const member of members) this.refuseBareException(member)
    return combined(kind ?? 'group', members, at)
  }

  private particle(): Syntax {
    const at = this.tokens.peek()
    const primary = this.followed(this.annotatedPrimary(true))
    const repeated = this.repetition(primary, at)
    if (!repeated) return primary
    this.refuseBareException(primary)
    return this.followed(repeated)
  }

  private repetition(content: Syntax, at: Place): Syntax | undefined {
    if (this.tokens.accept('?')) return optional(content, at)
    if (this.tokens.accept('*')) return zeroOrMore(content, at)
    return this.tokens.accept('+') ? { kind: 'oneOrMore', content, at } : undefined
  }

  private refuseBareException(pattern: Syntax): void {
    if (this.bareExceptions.has(pattern))
      fail(pattern.at, "a datatype with '-' needs parentheses around it before an operator applies")
  }

  private followed(pattern: Syntax): Syntax {
    if (this.annotations.skipFollowing()) this.withSiblings.add(pattern)
    return pattern
  }

  private annotatedPrimary(mayExcept: boolean): Syntax {
    const notes = this.annotations.leading()
    const parenthesised = this.tokens.sees('(')
    const primary = parenthesised ? this.block('(', ')') : this.primary(mayExcept)
    const pattern = annotated(primary, notes)
    if (primary.kind === 'value' && notes.hasElements) this.withSiblings.add(pattern)
    if (parenthesised) this.bareExceptions.delete(pattern)
    else if (primary.kind === 'data' && primary.except) this.bareExceptions.add(pattern)
    return pattern
  }

  private block(open = '{', close = '}'): Syntax {
    const { tokens } = this
    return tokens.enclosed(open, close, () => {
      const pattern = this.pattern()
      if (!tokens.sees(close) && tokens.peek().kind !== 'end')
        tokens.unexpected(`',', '|', '&' or '${close}'`)
      return pattern
    })
  }

  private primary(mayExcept: boolean): Syntax {
    const { tokens } = this
    const at = tokens.peek()
    if (at.kind === 'identifier') return { kind: 'ref', name: tokens.next().text, at }
    if (at.kind === 'literal') return this.value({ library: '', type: 'token' }, at)
    if (at.kind === 'prefixedName' || tokens.sees('string') || tokens.sees('token'))
      return this.datatype(tokens.next(), mayExcept)
    for (const kind of ['element', 'attribute'] as const) {
      if (!tokens.accept(kind)) continue
      const name = this.nameClass(kind === 'element' ? this.declarations.defaultNamespace : '')
      return { kind, name, content: this.block(), at }
    }
    for (const kind of ['empty', 'text', 'notAllowed'] as const) if (tokens.accept(kind)) return { kind, at }
    if (tokens.accept('list')) return { kind: 'list', content: this.block(), at }
    if (tokens.accept('mixed')) return mixed(this.block(), at)
    if (tokens.accept('external')) return { kind: 'externalRef', file: this.fileReference(), at }
    if (tokens.accept('parent'))
      return { kind: 'parentRef', name: tokens.take("a name after 'parent'", 'identifier').text, at }
    tokens.expect('grammar', 'a pattern')
    return { kind: 'grammar', components: tokens.enclosed('{', '}', () => this.components()), at }
  }

  private datatype(at: Token, mayExcept: boolean): Syntax {
    const { tokens } = this
    const [prefix, type] = splitName(at.text)
    const library = prefix ? this.declarations.library(prefix, at) : ''
    if (tokens.peek().kind === 'literal') return this.value({ library, type }, at)
    const params = tokens.sees('{') ? tokens.enclosed('{', '}', () => this.params()) : []
    const except = mayExcept && tokens.accept('-') ? this.annotatedPrimary(false) : undefined
    return { kind: 'data', library, type, params, except, at }
  }

  private value(datatype: DatatypeName, at: Place): Syntax {
    const { prefixes, defaultNamespace } = this.declarations
    return { kind: 'value', ...datatype, value: this.tokens.literal(), prefixes, defaultNamespace, at }
  }

  private params(): Param[] {
    const { tokens } = this
    const params: Param[] = []
    while (!tokens.sees('}')) {
      this.annotations.leading()
      const name = tokens.take("a parameter or '}'", 'identifier', 'keyword').text
      tokens.expect('=')
      params.push({ name, value: tokens.literal() })
    }
    return params
  }

  private nameClass(unprefixed: string): NameClass {
    const first = this.simpleNameClass(unprefixed)
    if ((first.kind === 'anyName' || first.kind === 'nsName') && !first.except && this.tokens.accept('-')) {
      const except = this.simpleNameClass(unprefixed)
      return { ...first, except }
    }
    const members = [first]
    while (this.tokens.accept('|')) members.push(this.simpleNameClass(unprefixed))
    return members.length > 1 ? { kind: 'choice', members } : first
  }

  private simpleNameClass(unprefixed: string): NameClass {
    this.annotations.leading()
    const names = this.bareNameClass(unprefixed)
    this.annotations.skipFollowing()
    return names
  }

  private bareNameClass(unprefixed: string): NameClass {
    const { tokens, declarations } = this
    if (tokens.seesName()) return { kind: 'name', ...declarations.expand(tokens.next(), unprefixed) }
    if (tokens.accept('*')) return { kind: 'anyName' }
    if (tokens.sees('(')) return tokens.enclosed('(', ')', () => this.nameClass(unprefixed))
    const prefix = tokens.take('a name', 'nsName')
    return { kind: 'nsName', namespace: declarations.namespace(prefix.text, prefix) }
  }
}
