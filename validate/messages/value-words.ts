import { integerBounds } from '../../relaxng/datatypes/numbers.ts'
import { parseRegex } from '../../relaxng/datatypes/regex-syntax.ts'
import type { Data, Pattern } from '../../relaxng/pattern.ts'
import { valueShape } from '../../schemas/shape/values.ts'
import { regexWords } from './regex-words.ts'
import { countWords, list, quote } from './words.ts'

const typeWords = new Map([
  ['decimal', 'a number'],
  ['float', 'a number'],
  ['double', 'a number'],
  ['boolean', "'true' or 'false'"],
  ['dateTime', "a date and time like '2030-12-31T23:59:00'"],
  ['anyURI', 'a URI'],
  ['NCName', 'a name that starts with a letter and has no spaces or colons'],
  ['string', 'any text'],
  ['token', 'any text'],
])

const phrasesByPattern = new WeakMap<Pattern, readonly string[]>()

/** What any of the contents allows, in words. */
export function valueWords(contents: readonly Pattern[]): string {
  const phrases = [...new Set(contents.flatMap(phrasesOf))]
  return phrases.some((phrase) => /, | or /.test(phrase)) ? phrases.slice(0, 16).join('; or ') : list(phrases)
}

export function listedValues(contents: readonly Pattern[]): string[] {
  return [...new Set(contents.flatMap((content) => [...valueShape(content).listed.keys()]))]
}

function phrasesOf(pattern: Pattern): readonly string[] {
  const phrases = phrasesByPattern.get(pattern) ?? describe(pattern)
  phrasesByPattern.set(pattern, phrases)
  return phrases
}

function describe(pattern: Pattern): readonly string[] {
  switch (pattern.kind) {
    case 'annotated': {
      // On a listed value the documentation gives its meaning; on others, their form.
      const { documentation } = pattern.annotations
      return documentation && valueShape(pattern).free
        ? [asPhrase(documentation)]
        : phrasesOf(pattern.content)
    }
    case 'choice':
    case 'group':
    case 'interleave':
      return pattern.members.flatMap(phrasesOf)
    case 'oneOrMore':
      return phrasesOf(pattern.content)
    case 'list':
      return [`a list, separated by spaces, of ${valueWords([pattern.content])}`]
    case 'value':
      return [pattern.value === '' ? 'empty' : quote(pattern.value)]
    case 'data':
      return dataWords(pattern).map((words) =>
        pattern.except ? `${words}, but not ${valueWords([pattern.except])}` : words,
      )
    default:
      return pattern.kind === 'text' ? ['any text'] : []
  }
}

function asPhrase(sentence: string): string {
  return sentence
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/\.$/, '')
    .replace(/^[A-Z](?![A-Z\d])/, (initial) => initial.toLowerCase())
}

function dataWords({ type, params }: Data): string[] {
  const facets = new Map(params.map(({ name, value }) => [name, value]))
  const pattern = facets.get('pattern')
  const bounds = integerBounds.get(type)
  if (bounds && (!pattern || /^(-\?|\(-\|\\\+\)\?)?\[0-9\]\+$/.test(pattern))) {
    const least = pattern?.startsWith('[') && bounds[0] !== '1' ? '0' : bounds[0]
    return [`a whole number${rangeWords(facets, least, bounds[1])}`]
  }
  const forms =
    pattern === undefined ? [typeWords.get(type) ?? `a valid ${type}`] : regexWords(parseRegex(pattern))
  return forms.map((form) => form + rangeWords(facets) + lengthWords(facets))
}

function rangeWords(facets: ReadonlyMap<string, string>, least?: string, most?: string): string {
  const above = facets.get('minExclusive')
  const below = facets.get('maxExclusive')
  const from = above === undefined ? (facets.get('minInclusive') ?? least) : undefined
  const to = below === undefined ? (facets.get('maxInclusive') ?? most) : undefined
  const parts = [
    from && `from ${from}`,
    above && `above ${above}`,
    to && `${from ? 'to' : 'up to'} ${to}`,
    below && `below ${below}`,
  ]
  return parts.map((part) => (part ? ` ${part}` : '')).join('')
}

function lengthWords(facets: ReadonlyMap<string, string>): string {
  const min = Number(facets.get('length') ?? facets.get('minLength') ?? 0)
  const max = Number(facets.get('length') ?? facets.get('maxLength') ?? Infinity)
  return min === 0 && max === Infinity ? '' : ` (${countWords(min, max)} characters)`
}
