/**
 * A simplified schema (section 4 of the RELAX NG specification) as a graph of plain data. References are
 * resolved, so a definition is one shared object and cycles run through elements.
 */
export type Pattern = Leaf | Combination | Container | NamedPattern | Data | Value | Annotated

export interface Leaf {
  readonly kind: 'empty' | 'notAllowed' | 'text'
}

/** Has two or more members, in written order. `p?` is the choice of `p` and `empty`. */
export interface Combination {
  readonly kind: 'choice' | 'group' | 'interleave'
  readonly members: readonly Pattern[]
}

export interface Container {
  readonly kind: 'oneOrMore' | 'list'
  readonly content: Pattern
}

export interface NamedPattern {
  readonly kind: 'element' | 'attribute'
  readonly name: NameClass
  /** Assigned after the object is made, since an element may contain itself. */
  content: Pattern
}

export interface DatatypeName {
  readonly library: string
  readonly type: string
}

export interface Data extends DatatypeName {
  readonly kind: 'data'
  readonly params: readonly Param[]
  readonly except?: Pattern | undefined
}

export interface Param {
  readonly name: string
  readonly value: string
}

export interface Value extends DatatypeName {
  readonly kind: 'value'
  readonly value: string
  /** The prefixes in scope, '' for the default namespace; only for datatypes that need them. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined
}

/** Matches what its content matches. Annotations on a definition or a reference wrap what it stands for. */
export interface Annotated {
  readonly kind: 'annotated'
  readonly annotations: Annotations
  readonly content: Pattern
}

/** Foreign attributes by local name; a documentation element (`##`) is under `documentation`. */
export type Annotations = Readonly<Record<string, string>>

export type NameClass =
  | { readonly kind: 'name'; readonly namespace: string; readonly localName: string }
  | { readonly kind: 'anyName'; readonly except?: NameClass | undefined }
  | { readonly kind: 'nsName'; readonly namespace: string; readonly except?: NameClass | undefined }
  | { readonly kind: 'choice'; readonly members: readonly NameClass[] }

export function containsName(names: NameClass, namespace: string, localName: string): boolean {
  if (names.kind === 'name') return names.localName === localName && names.namespace === namespace
  if (names.kind === 'choice')
    return names.members.some((member) => containsName(member, namespace, localName))
  if (names.kind === 'nsName' && names.namespace !== namespace) return false
  return !(names.except && containsName(names.except, namespace, localName))
}
