import type { NamedPattern, Pattern } from '../../relaxng/pattern.ts'
import { type ExpandedName, namesIn, usualName } from '../names.ts'
import { addNotes, inheritedNotes, NO_NOTES, type Notes } from '../notes.ts'
import { isFork } from './narrow.ts'

/** One place in the grammar that allows an attribute or a child. */
export interface Declaration {
  readonly notes: Notes
  readonly content: Pattern
}

/** An element's content is decoded on first use, and most of the children that a shape allows never come. */
class NamedDeclaration implements Declaration {
  readonly notes: Notes
  readonly #pattern: NamedPattern

  constructor(notes: Notes, pattern: NamedPattern) {
    this.notes = notes
    this.#pattern = pattern
  }

  get content(): Pattern {
    return this.#pattern.content
  }
}

export interface Occurrence {
  readonly name: ExpandedName
  readonly declarations: readonly Declaration[]
  readonly required: boolean
  readonly repeats: boolean
}

/** The key under which elements of any name are listed. */
export const ANY_ELEMENT = '*'

/** How the attributes (`@name`) and children (`name`) of an element's content occur, in written order. */
export function occurrencesIn(pattern: Pattern, notes: Notes = NO_NOTES): Map<string, Occurrence> {
  switch (pattern.kind) {
    case 'annotated':
      return occurrencesIn(pattern.content, addNotes(notes, pattern.annotations))
    case 'element':
    case 'attribute': {
      const names = namesIn(pattern.name)
      const declarations = [new NamedDeclaration(notes, pattern)]
      return new Map(
        names.map((spelt) => {
          const name = spelt ?? { namespace: '', localName: ANY_ELEMENT }
          const key = (pattern.kind === 'attribute' ? '@' : '') + usualName(name)
          return [key, { name, declarations, required: names.length === 1, repeats: false }]
        }),
      )
    }
    case 'oneOrMore': {
      const found = occurrencesIn(pattern.content, notes)
      for (const [key, occurrence] of found) found.set(key, { ...occurrence, repeats: true })
      return found
    }
    case 'choice':
    case 'group':
    case 'interleave': {
      const handedDown = pattern.kind === 'choice' && !isFork(pattern) ? notes : inheritedNotes(notes)
      const members = pattern.members.map((member) => occurrencesIn(member, handedDown))
      return pattern.kind === 'choice' ? inAnyOf(members) : inAllOf(members)
    }
    default:
      return new Map()
  }
}

function inAllOf(members: Map<string, Occurrence>[]): Map<string, Occurrence> {
  return merge(members, (first, second) => ({ required: first.required || second.required, repeats: true }))
}

export function inAnyOf(members: Map<string, Occurrence>[]): Map<string, Occurrence> {
  const found = merge(members, (first, second) => ({
    required: first.required && second.required,
    repeats: first.repeats || second.repeats,
  }))
  for (const [key, occurrence] of found) {
    if (occurrence.required && !members.every((member) => member.has(key))) {
      found.set(key, { ...occurrence, required: false })
    }
  }
  return found
}

function merge(
  members: Map<string, Occurrence>[],
  count: (first: Occurrence, second: Occurrence) => Pick<Occurrence, 'required' | 'repeats'>,
): Map<string, Occurrence> {
  const found = new Map<string, Occurrence>()
  for (const member of members) {
    for (const [key, next] of member) {
      const seen = found.get(key)
      const declarations = seen ? [...seen.declarations, ...next.declarations] : next.declarations
      found.set(key, seen ? { name: seen.name, declarations, ...count(seen, next) } : next)
    }
  }
  return found
}
