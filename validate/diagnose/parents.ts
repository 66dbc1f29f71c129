import type { NamedPattern, Pattern } from '../../relaxng/pattern.ts'
import { vocabularyOf } from './vocabulary.ts'

const indexes = new WeakMap<Pattern, Map<string, Set<string>>>()

/** The local names of the elements that can hold a name, by its key, anywhere in a grammar. */
export function parentsByKey(grammar: Pattern): ReadonlyMap<string, ReadonlySet<string>> {
  const known = indexes.get(grammar)
  if (known) return known
  const index = new Map<string, Set<string>>()
  const elements = new Map<NamedPattern, string>()
  const visit = (content: Pattern, owner?: string): void => {
    for (const { key, kind, localName, patterns } of vocabularyOf(content).words.values()) {
      if (owner) index.set(key, (index.get(key) ?? new Set<string>()).add(owner))
      if (kind === 'element') for (const element of patterns) elements.set(element, localName)
    }
  }
  visit(grammar)
  for (const [element, name] of elements) visit(element.content, name)
  indexes.set(grammar, index)
  return index
}
