import type { NamedPattern, Pattern } from '../../relaxng/pattern.ts'
import { usualName } from '../../schemas/names.ts'
import { vocabularyOf } from './vocabulary.ts'

/** An element that can hold a name, and the patterns that it has for it. */
export interface Place {
  readonly parent: string
  readonly patterns: readonly NamedPattern[]
}

const indexes = new WeakMap<Pattern, Map<string, Place[]>>()

/** Everywhere in a grammar that each name can stand, by its key. */
export function placesIn(grammar: Pattern): ReadonlyMap<string, readonly Place[]> {
  const known = indexes.get(grammar)
  if (known) return known
  const index = new Map<string, Place[]>()
  const elements = new Map<NamedPattern, string>()
  const visit = (content: Pattern, parent?: string): void => {
    for (const word of vocabularyOf(content).words.values()) {
      const places = index.get(word.key) ?? []
      if (parent) places.push({ parent, patterns: word.patterns })
      index.set(word.key, places)
      if (word.kind === 'element') for (const element of word.patterns) elements.set(element, usualName(word))
    }
  }
  visit(grammar)
  for (const [element, name] of elements) visit(element.content, name)
  indexes.set(grammar, index)
  return index
}
