import type { Annotations, Combination, DatatypeName, Leaf, NameClass, Param } from '../pattern.ts'
import type { Place } from './source.ts'

/** A pattern as either syntax wrote it, with names expanded and `?`, `*` and `mixed` spelt out. */
export type Syntax = { readonly at: Place } & (
  | Leaf
  | { readonly kind: Combination['kind']; readonly members: readonly Syntax[] }
  | { readonly kind: 'oneOrMore' | 'list'; readonly content: Syntax }
  | { readonly kind: 'element' | 'attribute'; readonly name: NameClass; readonly content: Syntax }
  | { readonly kind: 'annotated'; readonly annotations: Annotations; readonly content: Syntax }
  | { readonly kind: 'ref' | 'parentRef'; readonly name: string }
  | { readonly kind: 'externalRef'; readonly file: FileReference }
  | { readonly kind: 'grammar'; readonly components: readonly Component[] }
  | DataSyntax
  | ValueSyntax
)

export interface DataSyntax extends DatatypeName {
  readonly kind: 'data'
  readonly at: Place
  readonly params: readonly Param[]
  readonly except: Syntax | undefined
}

export interface ValueSyntax extends DatatypeName {
  readonly kind: 'value'
  readonly at: Place
  readonly value: string
  readonly prefixes: Prefixes
  readonly defaultNamespace: string
}

export interface Prefixes {
  get(prefix: string): string | undefined
}

export interface FileReference {
  readonly at: Place
  readonly path: string
  /** The default namespace that the file inherits. */
  readonly namespace: string
}

/** What a grammar holds, once each `div` is replaced by its content. */
export type Component = Definition | Include

export interface Definition {
  readonly kind: 'define'
  readonly at: Place
  readonly name: string
  readonly combine: 'choice' | 'interleave' | undefined
  readonly content: Syntax
}

export interface Include {
  readonly kind: 'include'
  readonly file: FileReference
  readonly overrides: readonly Definition[]
}

/** The start pattern is kept as a definition, under a name that no reference can spell. */
export const startName = ''

export function describeDefinition(name: string): string {
  return name === startName ? 'start' : `'${name}'`
}

export function combined(kind: Combination['kind'], members: readonly Syntax[], at: Place): Syntax {
  return members.length === 1 && members[0] ? members[0] : { kind, members, at }
}

export function optional(content: Syntax, at: Place): Syntax {
  return { kind: 'choice', members: [content, { kind: 'empty', at }], at }
}

export function zeroOrMore(content: Syntax, at: Place): Syntax {
  return optional({ kind: 'oneOrMore', content, at }, at)
}

export function mixed(content: Syntax, at: Place): Syntax {
  return { kind: 'interleave', members: [content, { kind: 'text', at }], at }
}

/** What a reader found on one pattern or definition. */
export interface Notes {
  readonly attributes: [localName: string, value: string][]
  readonly documentation: string[]
}

export function annotated(content: Syntax, notes: Notes): Syntax {
  if (notes.attributes.length + notes.documentation.length === 0) return content
  const documentation = notes.documentation
    .flatMap((text) => text.split('\n'))
    .map((line) => line.trim())
    .filter((line) => line !== '')
    .join(' ')
  const annotations = Object.fromEntries(notes.attributes)
  if (documentation) annotations.documentation = documentation
  return { kind: 'annotated', annotations, content, at: content.at }
}
