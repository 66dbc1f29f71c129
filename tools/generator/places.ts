import { containsName, type NameClass, type NamedPattern, type Pattern } from '../../relaxng/pattern.ts'
import { livePartsOf } from './graph.ts'
import type { Name } from './sample.ts'

type Kind = NamedPattern['kind']

/** One step of a path: `disk`, `@type`, `{namespace}name`, or `*` for a wildcard. */
export function stepOf(kind: Kind, { namespace, localName }: Name): string {
  return `${kind === 'attribute' ? '@' : ''}${namespace && `{${namespace}}`}${localName}`
}

/** Keeps the paths that lead to a prefix or lie under it. Namespaces are ignored, so none need be typed. */
export class PathFilter {
  private readonly prefix: string

  constructor(prefix = '') {
    this.prefix = plain(prefix.replace(/^\/?/, '/').replace(/\/$/, ''))
  }

  covers(path: string): boolean {
    return plain(path).startsWith(this.prefix)
  }

  touches(path: string): boolean {
    return this.covers(path) || this.prefix.startsWith(plain(path))
  }
}

function plain(path: string): string {
  return `${path.replace(/\{[^}]*\}|[\w-]+:/g, '')}/`
}

/** All that a grammar says of one path, in whatever context. Children are found on demand, as they may never end. */
export class Place {
  readonly path: string
  readonly parent: Place | undefined
  /** The elements or attributes that can stand here; none for the document itself. */
  readonly patterns = new Set<NamedPattern>()
  private readonly start: Pattern | undefined
  private found: { children: Map<string, Place>; values: Set<Pattern> } | undefined

  private constructor(path: string, parent: Place | undefined, start?: Pattern) {
    this.path = path
    this.parent = parent
    this.start = start
  }

  /** The place above the root element. */
  static of(grammar: Pattern): Place {
    return new Place('', undefined, grammar)
  }

  /** Elements and attributes, by step. */
  get children(): ReadonlyMap<string, Place> {
    return this.explore().children
  }

  get childElements(): NamedPattern[] {
    const all = [...this.children.values()].flatMap(({ patterns }) => [...patterns])
    return all.filter(({ kind }) => kind === 'element')
  }

  /** The value, data and text patterns directly in it. */
  get values(): ReadonlySet<Pattern> {
    return this.explore().values
  }

  /** The child that has a name, or else a wildcard that takes it. */
  child(kind: Kind, name: Name): Place | undefined {
    const takesName = (pattern: NamedPattern): boolean =>
      pattern.kind === kind && containsName(pattern.name, name.namespace, name.localName)
    return (
      this.children.get(stepOf(kind, name)) ??
      [...this.children.values()].find(({ patterns }) => [...patterns].some(takesName))
    )
  }

  /** Whether the same patterns stand at another place, so that all below them is the same too. */
  isLike(other: Place): boolean {
    return (
      this.patterns.size === other.patterns.size &&
      [...this.patterns].every((pattern) => other.patterns.has(pattern))
    )
  }

  private explore(): NonNullable<Place['found']> {
    if (this.found) return this.found
    const children = new Map<string, Place>()
    const values = new Set<Pattern>()
    const inside = new Set(this.start ? [this.start] : [...this.patterns].flatMap(livePartsOf))
    for (const pattern of inside) {
      if (pattern.kind === 'value' || pattern.kind === 'data' || pattern.kind === 'text') values.add(pattern)
      else if (!('name' in pattern)) for (const part of livePartsOf(pattern)) inside.add(part)
      else {
        for (const step of stepsOf(pattern.kind, pattern.name)) {
          const child = children.get(step) ?? new Place(`${this.path}/${step}`, this)
          children.set(step, child)
          child.patterns.add(pattern)
        }
      }
    }
    this.found = { children, values }
    return this.found
  }
}

function stepsOf(kind: Kind, names: NameClass): string[] {
  if (names.kind === 'choice') return names.members.flatMap((member) => stepsOf(kind, member))
  if (names.kind === 'name') return [stepOf(kind, names)]
  return [stepOf(kind, { namespace: names.kind === 'nsName' ? names.namespace : '', localName: '*' })]
}
