import { interned } from '../../xml/intern.ts'
import type { NameClass, Pattern } from '../pattern.ts'
import { empty, notAllowed, type Term, type Terms, text } from './term.ts'

/** Turns patterns into terms, stopping at elements and attributes: their content waits until one is met. */
export class Converter {
  private readonly terms: Terms
  private readonly converted = new WeakMap<Pattern, Term>()
  private readonly mentioned = new Map<string, string>([['', '']])

  constructor(terms: Terms) {
    this.terms = terms
  }

  termOf(pattern: Pattern): Term {
    if (pattern.kind === 'annotated') return this.termOf(pattern.content)
    if (pattern.kind === 'empty') return empty
    let term = this.converted.get(pattern)
    if (!term) {
      term = this.convert(pattern)
      this.converted.set(pattern, term)
    }
    return term
  }

  /**
   * A key for a name. Names that no term so far can tell apart get the same key. It is made of the schema's own
   * strings, since a piece of a document would keep the whole document in memory.
   */
  nameKey(namespace: string, localName: string): string {
    const local = this.mentioned.get(localName) ?? '*'
    return namespace === '' ? local : `{${this.mentioned.get(namespace) ?? ''}}${local}`
  }

  private convert(pattern: Pattern): Term {
    switch (pattern.kind) {
      case 'choice':
        return this.terms.choice(pattern.members.map((member) => this.termOf(member)))
      case 'group':
      case 'interleave':
        return this.terms.all(
          pattern.kind,
          pattern.members.map((member) => this.termOf(member)),
        )
      case 'oneOrMore':
        return this.terms.oneOrMore(this.termOf(pattern.content))
      case 'element':
      case 'attribute':
        this.mention(pattern.name)
        return this.terms.reader(pattern)
      case 'data':
      case 'value':
      case 'list':
        return this.terms.reader(pattern)
      default:
        return pattern.kind === 'text' ? text : notAllowed
    }
  }

  private mention(names: NameClass): void {
    if (names.kind === 'choice') {
      for (const member of names.members) this.mention(member)
      return
    }
    if (names.kind !== 'anyName') this.mentioned.set(names.namespace, names.namespace)
    if (names.kind === 'name') this.mentioned.set(names.localName, interned(names.localName))
    else if (names.except) this.mention(names.except)
  }
}
