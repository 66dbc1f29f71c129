import type { Container, Data, NameClass, NamedPattern, Value } from '../pattern.ts'

/** A pattern that reads one thing: an element, an attribute or a value. */
export type Reader = NamedPattern | Data | Value | Container

/**
 * What remains to be matched. Terms are interned, so equal ones are one object, and all have the same fields,
 * which keeps the code that walks them fast.
 */
export interface Term {
  readonly id: number
  readonly kind: 'empty' | 'notAllowed' | 'text' | 'reader' | 'choice' | 'group' | 'interleave' | 'oneOrMore'
  readonly members: readonly Term[]
  readonly reader: Reader | undefined
  /** True when it matches with nothing more to read. */
  readonly nullable: boolean
  /** The bits of the element names, and of text, that may come next: a walk skips a term that lacks its bit. */
  readonly childBits: number
  readonly attributeBits: number
}

export const textBit = 1
const nameBitCount = 29
const allNameBits = (2 ** nameBitCount - 1) * 2

export function nameBit(localName: string): number {
  const { length } = localName
  const hash = length * 131 + (localName.charCodeAt(0) | 0) * 17 + (localName.charCodeAt(length - 1) | 0)
  return 2 << (hash % nameBitCount)
}

function nameBits(names: NameClass): number {
  return names.kind === 'name' ? nameBit(names.localName) : allNameBits
}

function constant(id: number, kind: Term['kind'], nullable: boolean, childBits: number): Term {
  return { id, kind, members: [], reader: undefined, nullable, childBits, attributeBits: 0 }
}

export const notAllowed: Term = constant(0, 'notAllowed', false, 0)
export const empty: Term = constant(1, 'empty', true, 0)
export const text: Term = constant(2, 'text', true, textBit)

export function keyOf(terms: readonly Term[]): string {
  let key = ''
  for (const term of terms) key += String.fromCharCode(term.id & 0xffff, term.id / 0x10000)
  return key
}

/** Makes terms, simplified and interned. */
export class Terms {
  private readonly interned = new Map<string, Term>()
  private nextId = 3

  get size(): number {
    return this.interned.size
  }

  /** Terms made so far stay usable; they are only no longer shared with later ones. */
  forget(): void {
    this.interned.clear()
  }

  reader(reader: Reader): Term {
    const attributeBits = reader.kind === 'attribute' ? nameBits(reader.name) : 0
    const childBits = reader.kind === 'element' ? nameBits(reader.name) : attributeBits ? 0 : textBit
    return {
      id: this.nextId++,
      kind: 'reader',
      members: [],
      reader,
      nullable: false,
      childBits,
      attributeBits,
    }
  }

  choice(terms: readonly Term[]): Term {
    if (terms.length < 2) return terms[0] ?? notAllowed
    const distinct = new Set<Term>()
    for (const term of terms) {
      if (term.kind === 'choice') for (const member of term.members) distinct.add(member)
      else if (term !== notAllowed) distinct.add(term)
    }
    const members = [...distinct].sort((a, b) => a.id - b.id)
    return members.length < 2 ? (members[0] ?? notAllowed) : this.intern('choice', members)
  }

  all(kind: 'group' | 'interleave', terms: readonly Term[]): Term {
    const members: Term[] = []
    for (const term of terms) {
      if (term === notAllowed) return notAllowed
      if (term !== empty) members.push(term)
    }
    return members.length < 2 ? (members[0] ?? empty) : this.intern(kind, members)
  }

  oneOrMore(term: Term): Term {
    return term === notAllowed || term === empty ? term : this.intern('oneOrMore', [term])
  }

  private intern(kind: Term['kind'], members: readonly Term[]): Term {
    const key = kind[0] + keyOf(members)
    const known = this.interned.get(key)
    if (known) return known
    let nullable = kind !== 'choice'
    let childBits = 0
    let attributeBits = 0
    for (const member of members) {
      if (kind !== 'group' || nullable) childBits |= member.childBits
      attributeBits |= member.attributeBits
      nullable = kind === 'choice' ? nullable || member.nullable : nullable && member.nullable
    }
    const term = { id: this.nextId++, kind, members, reader: undefined, nullable, childBits, attributeBits }
    this.interned.set(key, term)
    return term
  }
}
