import { empty, notAllowed, type Term, type Terms } from './term.ts'

/** The kind of thing being read: an attribute, which may come in any order, or a child; and its bit. */
export interface Event {
  readonly attribute: boolean
  readonly bit: number
}

function mayRead(term: Term, event: Event): boolean {
  return ((event.attribute ? term.attributeBits : term.childBits) & event.bit) !== 0
}

/** Adds the readers that could take the event next. */
export function collectReaders(term: Term, event: Event, found: Set<Term>): void {
  if (term.reader) {
    if (mayRead(term, event)) found.add(term)
    return
  }
  const ordered = term.kind === 'group' && !event.attribute
  for (const member of term.members) {
    if (mayRead(member, event)) collectReaders(member, event, found)
    if (ordered && !member.nullable) return
  }
}

/** What remains of a term after an event that exactly the `matched` readers took. */
export function derive(terms: Terms, term: Term, event: Event, matched: ReadonlySet<Term>): Term {
  if (!mayRead(term, event)) return notAllowed
  if (term.kind === 'text') return term
  if (term.reader) return matched.has(term) ? empty : notAllowed
  const ordered = term.kind === 'group' && !event.attribute
  const results: Term[] = []
  let index = 0
  for (const member of term.members) {
    const rest = mayRead(member, event) ? derive(terms, member, event, matched) : notAllowed
    if (rest !== notAllowed) results.push(replaceMember(terms, term, index, rest, ordered))
    if (ordered && !member.nullable) break
    index++
  }
  return terms.choice(results)
}

function replaceMember(terms: Terms, term: Term, index: number, rest: Term, ordered: boolean): Term {
  if (term.kind === 'oneOrMore') return terms.all('group', [rest, terms.choice([term, empty])])
  if (term.kind !== 'group' && term.kind !== 'interleave') return rest
  if (ordered) return terms.all('group', [rest, ...term.members.slice(index + 1)])
  return rest === term.members[index] ? term : terms.all(term.kind, term.members.with(index, rest))
}

/** What remains once the start tag has ended, so that no more attributes can come. */
export function closeStartTag(terms: Terms, term: Term): Term {
  if (term.attributeBits === 0) return term
  if (term.reader) return notAllowed
  const members: Term[] = []
  for (const member of term.members) {
    const closed = closeStartTag(terms, member)
    if (closed !== notAllowed) members.push(closed)
    else if (term.kind !== 'choice') return notAllowed
  }
  if (term.kind === 'group' || term.kind === 'interleave') return terms.all(term.kind, members)
  return term.kind === 'choice' ? terms.choice(members) : terms.oneOrMore(terms.choice(members))
}
