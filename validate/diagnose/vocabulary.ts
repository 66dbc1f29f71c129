import { containsName, type NamedPattern, type Pattern } from '../../relaxng/pattern.ts'
import { type ExpandedName, namesIn } from '../../schemas/names.ts'
import type { XmlAttribute, XmlElement } from '../../xml/tree.ts'

/** The name of an attribute or element. Its key is `@name` or `name`, with `{namespace}` if it has one. */
export interface Name extends ExpandedName {
  readonly kind: 'element' | 'attribute'
  readonly key: string
}

/** A name that a pattern mentions. */
export interface Word extends Name {
  readonly patterns: readonly NamedPattern[]
  readonly repeats: boolean
}

/** What a pattern can take in any of its alternatives, without looking inside elements. */
export interface Vocabulary {
  readonly words: ReadonlyMap<string, Word>
  readonly wildcards: readonly NamedPattern[]
  readonly text: boolean
}

/** An attribute, a child or the text of an element, under the name that it is taken to have. */
export type Item =
  | (Name & { readonly node: XmlElement | XmlAttribute })
  | { readonly kind: 'text'; readonly key: '#text'; readonly node: XmlElement }

export function nameOf(kind: Name['kind'], { namespace, localName }: ExpandedName): Name {
  const key = (kind === 'attribute' ? '@' : '') + (namespace && `{${namespace}}`) + localName
  return { kind, key, namespace, localName }
}

const vocabularies = new WeakMap<Pattern, Vocabulary>()

export function vocabularyOf(pattern: Pattern): Vocabulary {
  const known = vocabularies.get(pattern)
  if (known) return known
  const words = new Map<string, Word>()
  const wildcards: NamedPattern[] = []
  let text = false
  const visit = (part: Pattern, repeats: boolean): void => {
    if ('members' in part) {
      for (const member of part.members) visit(member, repeats)
    } else if (part.kind === 'annotated' || part.kind === 'oneOrMore') {
      visit(part.content, repeats || part.kind === 'oneOrMore')
    } else if (part.kind === 'element' || part.kind === 'attribute') {
      for (const spelt of namesIn(part.name)) {
        if (spelt) addWord(words, nameOf(part.kind, spelt), part, repeats)
        else wildcards.push(part)
      }
    } else if (part.kind !== 'empty' && part.kind !== 'notAllowed') {
      text = true
    }
  }
  visit(pattern, false)
  const vocabulary = { words, wildcards, text }
  vocabularies.set(pattern, vocabulary)
  return vocabulary
}

function addWord(words: Map<string, Word>, name: Name, pattern: NamedPattern, repeats: boolean): void {
  const { kind, key, namespace, localName } = name
  const earlier = words.get(key)
  if (earlier?.patterns.includes(pattern) && (earlier.repeats || !repeats)) return
  const patterns = earlier ? [...earlier.patterns, pattern] : [pattern]
  words.set(key, { kind, key, namespace, localName, patterns, repeats: repeats || earlier?.repeats === true })
}

export function takes({ words, wildcards, text }: Vocabulary, item: Item): boolean {
  if (item.kind === 'text') return text
  if (words.has(item.key)) return true
  return wildcards.some(
    ({ kind, name }) => kind === item.kind && containsName(name, item.namespace, item.localName),
  )
}
