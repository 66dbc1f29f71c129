import { createDatatype } from '../datatypes/library.ts'
import type { NamedPattern, Pattern, Value } from '../pattern.ts'
import { splitName } from '../syntax/names.ts'
import { blaming, fail, type Place, Problems } from '../syntax/source.ts'
import {
  type DataSyntax,
  describeDefinition,
  type Syntax,
  startName,
  type ValueSyntax,
} from '../syntax/tree.ts'
import { failTooDeep, maxDepth, PatternBuilder } from './builder.ts'
import { type Gathering, gatherDefinitions, type Part } from './definitions.ts'
import type { SchemaFiles } from './files.ts'
import { nameClassFault } from './name-classes.ts'

export interface Simplified {
  readonly start: Pattern
  placeOf(pattern: Pattern): Place
}

interface Grammar {
  readonly parent: Grammar | undefined
  readonly definitions: ReadonlyMap<string, readonly Part[]>
  readonly built: Map<string, Pattern | 'building'>
}

interface Scope {
  readonly grammar: Grammar | undefined
  readonly trail: readonly string[]
}

/** A file is expanded anew wherever it is referred to, so a few small files can be exponentially large. */
const maxPatterns = 500_000

/** Section 4 of the specification. */
export function simplify(path: string, files: SchemaFiles): Simplified {
  return new Simplifier(files).run(path)
}

function namespacesUsed({ value, prefixes, defaultNamespace }: ValueSyntax): Value['namespaces'] {
  const [prefix] = splitName(value.trim())
  const namespace = prefix ? prefixes.get(prefix) : defaultNamespace
  return namespace === undefined ? {} : { [prefix]: namespace }
}

class Simplifier implements Gathering {
  readonly files: SchemaFiles
  readonly problems = new Problems()
  private readonly builder = new PatternBuilder()
  private readonly grammars: Grammar[] = []
  /** Elements wait here for their content, which breaks cycles and keeps the recursion shallow. */
  private readonly unfilled: { element: NamedPattern; content: Syntax; scope: Scope }[] = []
  private reachable = true
  private depth = 0
  private spent = 0

  constructor(files: SchemaFiles) {
    this.files = files
  }

  run(path: string): Simplified {
    const at = { source: { path, text: '' }, offset: 0 }
    const { syntax, trail } = this.files.open({ path, namespace: '', at }, [])
    const start = this.pattern(syntax, { grammar: undefined, trail })
    this.fillElements()
    this.checkUnreachable(at)
    this.problems.throwIfAny()
    return { start, placeOf: (pattern) => this.builder.placeOf(pattern) ?? at }
  }

  spend(at: Place): void {
    if (++this.spent > maxPatterns) fail(at, `the schema expands to more than ${maxPatterns} patterns`)
  }

  private fillElements(): void {
    for (const { element, content, scope } of this.unfilled) element.content = this.pattern(content, scope)
    this.unfilled.length = 0
  }

  /** Definitions that nothing uses may loop, but must be sound in every other way. */
  private checkUnreachable(at: Place): void {
    this.reachable = false
    for (const grammar of this.grammars) {
      for (const name of grammar.definitions.keys()) this.reference(name, grammar, at)
      this.fillElements()
    }
  }

  private pattern(syntax: Syntax, scope: Scope): Pattern {
    this.spend(syntax.at)
    if (++this.depth > maxDepth) failTooDeep(syntax.at)
    const pattern = this.translate(syntax, scope)
    this.depth--
    return pattern
  }

  private translate(syntax: Syntax, scope: Scope): Pattern {
    const { builder } = this
    const { kind, at } = syntax
    switch (kind) {
      case 'empty':
      case 'notAllowed':
      case 'text':
        return builder.add({ kind }, at)
      case 'choice':
      case 'group':
      case 'interleave': {
        const members = syntax.members.map((member) => this.pattern(member, scope))
        return builder.combine(kind, members, at)
      }
      case 'oneOrMore':
      case 'list':
        return builder.wrap({ kind, content: this.pattern(syntax.content, scope) }, at)
      case 'annotated': {
        const content = this.pattern(syntax.content, scope)
        return builder.wrap({ kind, annotations: syntax.annotations, content }, at)
      }
      case 'element':
      case 'attribute':
        return this.named(syntax, scope)
      case 'data':
        return this.data(syntax, scope)
      case 'value':
        return builder.add(this.value(syntax), at)
      case 'ref':
        return this.reference(syntax.name, scope.grammar, at)
      case 'parentRef':
        return this.reference(syntax.name, scope.grammar?.parent, at)
      case 'externalRef': {
        const opened = this.files.open(syntax.file, scope.trail)
        return this.pattern(opened.syntax, { grammar: scope.grammar, trail: opened.trail })
      }
      case 'grammar': {
        const definitions = gatherDefinitions(syntax.components, scope.trail, this)
        const grammar: Grammar = { parent: scope.grammar, definitions, built: new Map() }
        this.grammars.push(grammar)
        return this.reference(startName, grammar, at)
      }
    }
  }

  private named(syntax: Extract<Syntax, { kind: NamedPattern['kind'] }>, scope: Scope): Pattern {
    const { kind, name, content, at } = syntax
    const fault = nameClassFault(kind, name)
    if (fault) this.problems.add(at, fault)
    if (kind === 'attribute')
      return this.builder.wrap({ kind, name, content: this.pattern(content, scope) }, at)
    const element: NamedPattern = { kind, name, content: { kind: 'notAllowed' } }
    this.unfilled.push({ element, content, scope })
    return this.builder.add(element, at)
  }

  private data(syntax: DataSyntax, scope: Scope): Pattern {
    const { kind, library, type, params, at } = syntax
    blaming(at, '', () => createDatatype(library, type, params))
    const except = syntax.except && this.pattern(syntax.except, scope)
    const data = { kind, library, type, params }
    return this.builder.add(except && except.kind !== 'notAllowed' ? { ...data, except } : data, at)
  }

  private value(syntax: ValueSyntax): Value {
    const { kind, library, type, value, at } = syntax
    const datatype = blaming(at, '', () => createDatatype(library, type, []))
    const namespaces = datatype.contextDependent ? namespacesUsed(syntax) : undefined
    if (!datatype.allows(value, namespaces)) this.problems.add(at, `'${value}' is not a valid ${type}`)
    return namespaces ? { kind, library, type, value, namespaces } : { kind, library, type, value }
  }

  private reference(name: string, grammar: Grammar | undefined, at: Place): Pattern {
    const built = grammar?.built.get(name)
    if (built && built !== 'building') return built
    const parts = grammar?.definitions.get(name)
    if (grammar && parts && !built) return this.define(name, parts, grammar, at)
    const described = describeDefinition(name)
    if (!built) this.problems.add(at, `${described} is not defined`)
    else if (this.reachable) this.problems.add(at, `${described} refers to itself with no element in between`)
    return { kind: 'notAllowed' }
  }

  private define(name: string, parts: readonly Part[], grammar: Grammar, at: Place): Pattern {
    grammar.built.set(name, 'building')
    const members = parts.map(({ definition, trail }) => this.pattern(definition.content, { grammar, trail }))
    const combine = parts.find(({ definition }) => definition.combine)?.definition.combine ?? 'choice'
    const pattern = this.builder.combine(combine, members, parts[0]?.definition.at ?? at)
    grammar.built.set(name, pattern)
    return pattern
  }
}
