import { type CharacterSet, containsCharacter } from '../../relaxng/datatypes/character-set.ts'
import type { Regex } from '../../relaxng/datatypes/regex-syntax.ts'
import { countWords, list, quote } from './words.ts'

const DIGITS = '0123456789'
const LOWER = 'abcdefghijklmnopqrstuvwxyz'
const UPPER = LOWER.toUpperCase()
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)).join('')
const MAX_PARTS = 3
const MAX_SPELT_OUT = 24
const MAX_CHOICES = 8

const families = [
  [PRINTABLE, 'printable ASCII character'],
  [LOWER + UPPER, 'letter'],
  [LOWER, 'small letter'],
  [UPPER, 'capital letter'],
  [`${DIGITS}abcdefABCDEF`, 'hexadecimal digit'],
  [`${DIGITS}abcdef`, 'lower-case hexadecimal digit'],
  [DIGITS, 'digit'],
  ['01234567', 'octal digit'],
] as const

/** Phrases for what a regular expression matches, one for each alternative; examples where it is intricate. */
export function regexWords(regex: Regex): string[] {
  const texts = spellOut(regex)
  if (texts && texts.length <= MAX_CHOICES) return texts.map(quote)
  if (texts?.every((text) => /^\D+$/.test(text))) return texts.map(quote)
  const branches = regex.kind === 'alternatives' ? regex.members : [regex]
  const phrases = branches.map(branchWords)
  if (phrases.every((phrase) => phrase !== undefined)) return phrases
  return [`text in a form like ${list(branches.slice(0, 2).map((branch) => quote(exampleOf(branch))))}`]
}

function branchWords(regex: Regex): string | undefined {
  const parts = (regex.kind === 'sequence' ? regex.members : [regex]).reduce(joinLiterals, []).map(partWords)
  return parts.length > MAX_PARTS || parts.includes(undefined) ? undefined : parts.join(', then ')
}

function joinLiterals(parts: Regex[], next: Regex): Regex[] {
  const last = parts.at(-1)
  if (!last || spellOut(last)?.length !== 1 || spellOut(next)?.length !== 1) return [...parts, next]
  return [...parts.slice(0, -1), { kind: 'sequence', members: [last, next] }]
}

function partWords(regex: Regex): string | undefined {
  const texts = spellOut(regex)
  if (texts && texts.length <= (regex.kind === 'character' ? 2 : MAX_CHOICES)) {
    return (texts.includes('') ? 'optionally ' : '') + list(texts.filter(Boolean).map(quote))
  }
  if (regex.kind === 'character') return `one ${setWords(regex.set, '')}`
  if (regex.kind !== 'repeat' || regex.content.kind !== 'character') return undefined
  return `${countWords(regex.min, regex.max)} ${setWords(regex.content.set, regex.max === 1 ? '' : 's')}`
}

function membersOf(set: CharacterSet, among: string): string[] {
  return [...among].filter((character) => containsCharacter(set, character.charCodeAt(0)))
}

function isWide(set: CharacterSet): boolean {
  return set.kind !== 'range' ? containsCharacter(set, 0x4e00) : set.last > 126
}

function setWords(set: CharacterSet, plural: string): string {
  const left = new Set(membersOf(set, PRINTABLE))
  if (isWide(set) && left.size > PRINTABLE.length - 10) {
    const barred = [...PRINTABLE].filter((character) => !left.has(character)).map(quote)
    if (!containsCharacter(set, 10)) barred.push('line breaks')
    return `character${plural}${barred.length > 0 ? ` other than ${list(barred, 'and')}` : ''}`
  }
  const phrases: string[] = []
  for (const [characters, name] of families) {
    if (![...characters].every((character) => left.has(character))) continue
    for (const character of characters) left.delete(character)
    phrases.push(name + plural)
  }
  if (left.size > 0) phrases.push(`${left.size > 1 ? 'of ' : ''}${quote([...left].join(''))}`)
  return list(phrases).replace(/^of /, `character${plural} of `).replace(' or of ', ' or any of ')
}

/** Every text that it matches, if they are few; in small letters where it takes either case. */
export function spellOut(regex: Regex): string[] | undefined {
  const texts = textsOf(regex)
  return texts && texts.length <= MAX_SPELT_OUT ? texts : undefined
}

function textsOf(regex: Regex): string[] | undefined {
  if (regex.kind === 'character') {
    const all = membersOf(regex.set, PRINTABLE)
    return isWide(regex.set)
      ? undefined
      : all.filter((one) => !(UPPER.includes(one) && all.includes(one.toLowerCase())))
  }
  if (regex.kind === 'repeat') {
    const texts = regex.max === 1 ? spellOut(regex.content) : undefined
    return texts && regex.min === 0 ? ['', ...texts] : texts
  }
  let texts = regex.kind === 'sequence' ? [''] : []
  for (const member of regex.members) {
    const next = spellOut(member)
    if (!next || texts.length > MAX_SPELT_OUT) return undefined
    texts =
      regex.kind === 'sequence'
        ? texts.flatMap((start) => next.map((end) => start + end))
        : [...texts, ...next]
  }
  return texts
}

function exampleOf(regex: Regex): string {
  switch (regex.kind) {
    case 'character':
      return (
        membersOf(regex.set, `${containsCharacter(regex.set, 120) ? 'x' : '10'}${LOWER}${PRINTABLE}`)[0] ?? ''
      )
    case 'sequence':
      return regex.members.map(exampleOf).join('')
    case 'alternatives':
      return regex.members.map(exampleOf)[0] ?? ''
    case 'repeat':
      return exampleOf(regex.content).repeat(Math.min(Math.max(regex.min, 1), regex.max))
  }
}
