import type { Annotations, Data, NameClass, NamedPattern, Pattern, Value } from '../relaxng/pattern.ts'

/** One pattern of the compiled grammar; a number is the index of another row. */
export type Row =
  | readonly ['empty' | 'notAllowed' | 'text']
  | readonly ['choice' | 'group' | 'interleave', readonly number[]]
  | readonly ['oneOrMore' | 'list', number]
  | readonly ['element' | 'attribute', number, string | NameClass]
  | readonly ['annotated', number, Annotations]
  | readonly ['data', Omit<Data, 'except'>, number?]
  | readonly ['value', string | Value]

const NOT_ALLOWED: Pattern = { kind: 'notAllowed' }
const EMPTY: Pattern = { kind: 'empty' }

/**
 * The patterns of a compiled grammar, without those whose annotations `keeps` rejects. An element's content is
 * decoded on first use, so a run decodes only the elements that its documents have.
 */
export class GrammarView {
  readonly #rowAt: (index: number) => Row
  readonly #keeps: (annotations: Annotations) => boolean
  readonly #decoded = new Map<number, Pattern>()

  constructor(rowAt: (index: number) => Row, keeps: (annotations: Annotations) => boolean) {
    this.#rowAt = rowAt
    this.#keeps = keeps
  }

  pattern(index: number): Pattern {
    let pattern = this.#decoded.get(index)
    if (!pattern) {
      pattern = this.#decode(this.#rowAt(index))
      this.#decoded.set(index, pattern)
    }
    return pattern
  }

  #decode(row: Row): Pattern {
    switch (row[0]) {
      case 'notAllowed':
        return NOT_ALLOWED
      case 'empty':
        return EMPTY
      case 'text':
        return { kind: row[0] }
      case 'choice':
        return combine(
          row[0],
          row[1].map((member) => this.pattern(member)),
        )
      case 'group':
      case 'interleave':
        return combine(
          row[0],
          row[1].map((member) => this.#part(member)),
        )
      case 'oneOrMore':
      case 'list':
        return this.#around(row[1], (content) => ({ kind: row[0], content }))
      case 'attribute':
        return this.#around(row[1], (content) => ({ kind: 'attribute', name: nameClass(row[2]), content }))
      case 'element':
        return new LazyElement(nameClass(row[2]), this, row[1])
      case 'annotated':
        if (!this.#keeps(row[2])) return NOT_ALLOWED
        return this.#around(row[1], (content) => ({ kind: 'annotated', annotations: row[2], content }))
      case 'data':
        return row[2] === undefined ? row[1] : { ...row[1], except: this.pattern(row[2]) }
      case 'value':
        return typeof row[1] === 'string'
          ? { kind: 'value', library: '', type: 'token', value: row[1] }
          : row[1]
    }
  }

  /** If a rejected part is optional as a whole, the rest of its group is still allowed. */
  #part(index: number): Pattern {
    const pattern = this.pattern(index)
    return pattern === NOT_ALLOWED && this.#isOptional(index) ? EMPTY : pattern
  }

  #isOptional(index: number): boolean {
    const row = this.#rowAt(index)
    if (row[0] === 'choice') return row[1].some((member) => this.#isOptional(member))
    if (row[0] === 'group' || row[0] === 'interleave')
      return row[1].every((member) => this.#isOptional(member))
    return row[0] === 'annotated' || row[0] === 'oneOrMore' ? this.#isOptional(row[1]) : row[0] === 'empty'
  }

  #around(index: number, wrap: (content: Pattern) => Pattern): Pattern {
    const content = this.pattern(index)
    return content === NOT_ALLOWED ? content : wrap(content)
  }
}

class LazyElement implements NamedPattern {
  readonly kind = 'element'
  readonly name: NameClass
  readonly #view: GrammarView
  readonly #index: number

  constructor(name: NameClass, view: GrammarView, index: number) {
    this.name = name
    this.#view = view
    this.#index = index
  }

  get content(): Pattern {
    return this.#view.pattern(this.#index)
  }
}

function nameClass(name: string | NameClass): NameClass {
  return typeof name === 'string' ? { kind: 'name', namespace: '', localName: name } : name
}

function combine(kind: 'choice' | 'group' | 'interleave', all: Pattern[]): Pattern {
  if (kind !== 'choice' && all.includes(NOT_ALLOWED)) return NOT_ALLOWED
  // libxml2 misreads an exported group that has `empty` among its attributes.
  const neutral = kind === 'choice' ? NOT_ALLOWED : EMPTY
  const members = all.filter((member) => member !== neutral)
  return members.length > 1 ? { kind, members } : (members[0] ?? neutral)
}
