import { type CharacterSet, containsCharacter } from '../../relaxng/datatypes/character-set.ts'
import { parseRegex, type Regex } from '../../relaxng/datatypes/regex-syntax.ts'
import { isCharacter } from '../../xml/characters.ts'

const MAX_EXAMPLES = 400
const LONG_RUN = 300

const printableAscii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))
// Letters come first, so that the first example reads well. The Arabic digit tells \d from [0-9].
const probes = [...new Set([...'a1', ...printableAscii, ...'\t\n\ré٣'])]

/** Texts that match a regular expression, and together take each alternative, extreme count and ASCII character. */
export function regexExamples(source: string): string[] {
  const regex = parseRegex(source)
  const turns = new Turns()
  const examples = new Set<string>()
  for (let count = 0; count < MAX_EXAMPLES && (count === 0 || turns.unfinished.size > 0); count++) {
    examples.add(spell(regex, turns))
  }
  return [...examples]
}

/** Gives each part of an expression its options in rotation. */
class Turns {
  readonly unfinished = new Set<Regex>()
  private readonly taken = new Map<Regex, number>()

  next<Option>(part: Regex, options: readonly Option[]): Option | undefined {
    const turn = this.taken.get(part) ?? 0
    this.taken.set(part, turn + 1)
    if (turn + 1 < options.length) this.unfinished.add(part)
    else this.unfinished.delete(part)
    // Each lap starts one further on, or neighbouring parts would stay in step.
    return options[(turn + Math.floor(turn / options.length)) % options.length]
  }
}

function spell(regex: Regex, turns: Turns): string {
  switch (regex.kind) {
    case 'character':
      return turns.next(regex, charactersOf(regex.set)) ?? ''
    case 'sequence':
      return regex.members.map((member) => spell(member, turns)).join('')
    case 'alternatives': {
      const member = turns.next(regex, regex.members)
      return member ? spell(member, turns) : ''
    }
    case 'repeat': {
      const { min, max, content } = regex
      const most = max < Infinity ? max : min + (content.kind === 'character' ? LONG_RUN : 5)
      const length =
        turns.next(regex, [...new Set([min, Math.min(min + 1, most), Math.min(min + 2, most), most])]) ?? min
      return Array.from({ length }, () => spell(content, turns)).join('')
    }
  }
}

const charactersBySet = new WeakMap<CharacterSet, string[]>()

function charactersOf(set: CharacterSet): string[] {
  let characters = charactersBySet.get(set)
  if (characters) return characters
  characters = probes.filter((character) => containsCharacter(set, character.charCodeAt(0)))
  for (let code = 0x7f; characters.length === 0 && code <= 0x10ffff; code++) {
    if (isCharacter(code) && containsCharacter(set, code)) characters.push(String.fromCodePoint(code))
  }
  charactersBySet.set(set, characters)
  return characters
}
