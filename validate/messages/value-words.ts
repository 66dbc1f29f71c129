import { integerBounds } from '../../relaxng/datatypes/numbers.ts'
import { parseRegex } from '../../relaxng/datatypes/regex-syntax.ts'
import type { Data, Pattern } from '../../relaxng/pattern.ts'
import { valueShape } from '../../schemas/shape/values.ts'
import { regexWords, spellOut } from './regex-words.ts'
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

const phraseCaches = {
  exact: new WeakMap<Pattern, readonly string[]>(),
  brief: new WeakMap<Pattern, readonly string[]>(),
}
const spelledByData = new WeakMap<Data, readonly string[]>()

/** What any of the contents allows, in words. Only `exact` words give the limits of 32 and 64 bits. */
export function valueWords(contents: readonly Pattern[], exact: boolean): string {
  const phrases = [...new Set(contents.flatMap((content) => phrasesOf(content, exact)))]
  const compound = phrases.filter((phrase) => /, | or /.test(phrase))
  if (compound.length === 0) return list(phrases)
  return [list(phrases.filter((phrase) => !compound.includes(phrase))), ...compound]
    .filter(Boolean)
    .join('; or ')
}

export function listedValues(contents: readonly Pattern[]): string[] {
  return [...new Set(contents.flatMap((content) => [...valueShape(content).listed.keys()]))]
}

/** The listed values, and the texts of any regular expression that matches only a few. */
export function spelledValues(contents: readonly Pattern[]): string[] {
  const spelled = contents
    .flatMap((content) => valueShape(content).datatypes)
    .flatMap(({ data }) => {
      const source = regexOf(data)
      const texts = spelledByData.get(data) ?? ((source && spellOut(parseRegex(source))) || [])
      spelledByData.set(data, texts)
      return texts
    })
  return [...listedValues(contents), ...spelled]
}

function regexOf({ params }: Data): string | undefined {
  return params.find(({ name }) => name === 'pattern')?.value
}

export function hasRegex(content: Pattern): boolean {
  return valueShape(content).datatypes.some(({ data }) => regexOf(data) !== undefined)
}

function phrasesOf(pattern: Pattern, exact: boolean): readonly string[] {
  const cache = exact ? phraseCaches.exact : phraseCaches.brief
  const phrases = cache.get(pattern) ?? describe(pattern, exact)
  cache.set(pattern, phrases)
  return phrases
}

function describe(pattern: Pattern, exact: boolean): readonly string[] {
  switch (pattern.kind) {
    case 'annotated': {
      // On a listed value the documentation gives its meaning; on others, their form.
      const { documentation } = pattern.annotations
      const isForm = documentation && valueShape(pattern).free && !(exact && !hasRegex(pattern))
      return isForm ? [asPhrase(documentation)] : phrasesOf(pattern.content, exact)
    }
    case 'choice':
    case 'group':
    case 'interleave':
      return pattern.members.flatMap((member) => phrasesOf(member, exact))
    case 'oneOrMore':
      return phrasesOf(pattern.content, exact)
    case 'list':
      return [`a list, separated by spaces, of ${valueWords([pattern.content], exact)}`]
    case 'value':
      return [pattern.value === '' ? 'empty' : quote(pattern.value)]
    case 'data': {
      const except = pattern.except ? `, but not ${valueWords([pattern.except], exact)}` : ''
      return dataWords(pattern, exact).map((words) => words + except)
    }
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

function dataWords({ type, params }: Data, exact: boolean): string[] {
  const facets = new Map(params.map(({ name, value }) => [name, value]))
  const pattern = facets.get('pattern')
  const bounds = integerBounds
    .get(type)
    ?.map((bound) => (exact || Math.abs(Number(bound)) < 2 ** 16 ? bound : undefined))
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
