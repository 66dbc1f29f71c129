import { type CharacterSet, category, complement, escapedSet, range, union } from './character-set.ts'
import { unicodeBlock } from './unicode-blocks.ts'

/** A regular expression of XML Schema (part 2, appendix F). It always matches a whole value. */
export type Regex =
  | { readonly kind: 'character'; readonly set: CharacterSet }
  | { readonly kind: 'sequence' | 'alternatives'; readonly members: readonly Regex[] }
  /** `max` is Infinity when there is no upper bound. */
  | { readonly kind: 'repeat'; readonly content: Regex; readonly min: number; readonly max: number }

/** Throws an Error that says what is wrong. */
export function parseRegex(source: string): Regex {
  return new RegexParser(source).parse()
}

const maxNesting = 200
const categoryName = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/

function single(character: string): CharacterSet {
  return range(character.codePointAt(0) ?? 0)
}

class RegexParser {
  private readonly characters: string[]
  private at = 0

  constructor(source: string) {
    this.characters = [...source]
  }

  parse(): Regex {
    const regex = this.alternatives(0)
    if (this.peek()) this.fail("')' closes nothing")
    return regex
  }

  private alternatives(depth: number): Regex {
    if (depth > maxNesting) this.fail('it is nested too deeply')
    const first = this.branch(depth)
    const members = [first]
    while (this.accept('|')) members.push(this.branch(depth))
    return members.length === 1 ? first : { kind: 'alternatives', members }
  }

  private branch(depth: number): Regex {
    const members: Regex[] = []
    // At the end, `peek` gives '', which `includes` finds in any string.
    while (!'|)'.includes(this.peek())) members.push(this.quantified(this.atom(depth)))
    return members.length === 1 && members[0] ? members[0] : { kind: 'sequence', members }
  }

  private quantified(content: Regex): Regex {
    if (this.accept('?')) return { kind: 'repeat', content, min: 0, max: 1 }
    if (this.accept('*')) return { kind: 'repeat', content, min: 0, max: Infinity }
    if (this.accept('+')) return { kind: 'repeat', content, min: 1, max: Infinity }
    if (!this.accept('{')) return content
    const [, low, comma, high] = /^(\d+)(?:(,)(\d*))?$/.exec(this.upToBrace()) ?? []
    if (!low) this.fail('a count is written {n}, {n,} or {n,m}')
    const min = Number(low)
    const max = comma ? Number(high || Infinity) : min
    if (max < min) this.fail('a count ends below its start')
    return { kind: 'repeat', content, min, max }
  }

  private atom(depth: number): Regex {
    const character = this.next()
    if (character === '(') {
      const group = this.alternatives(depth + 1)
      this.expect(')')
      return group
    }
    if ('?*+{}]'.includes(character)) this.fail(`'${character}' needs a backslash here`)
    if (character === '[') return { kind: 'character', set: this.characterClass(depth) }
    if (character === '.') return { kind: 'character', set: complement(union([range(10), range(13)])) }
    return { kind: 'character', set: character === '\\' ? this.escape() : single(character) }
  }

  private characterClass(depth: number): CharacterSet {
    if (depth > maxNesting) this.fail('it is nested too deeply')
    const negated = this.accept('^')
    const members = [this.classMember()]
    while (this.peek() !== ']' && !(this.peek() === '-' && this.peek(1) === '['))
      members.push(this.classMember())
    let set = negated ? complement(union(members)) : union(members)
    if (this.accept('-') && this.accept('[')) {
      set = { kind: 'difference', base: set, except: this.characterClass(depth + 1) }
    }
    this.expect(']')
    return set
  }

  private classMember(): CharacterSet {
    const from = this.classCharacter()
    if (this.peek() !== '-' || '[]'.includes(this.peek(1))) return from
    if (from.kind !== 'range' || from.first !== from.last) return from
    this.next()
    const to = this.classCharacter()
    if (to.kind !== 'range' || to.first !== to.last) this.fail('a range must end in one character')
    if (to.first < from.first) this.fail('a range ends below its start')
    return range(from.first, to.first)
  }

  private classCharacter(): CharacterSet {
    const character = this.next()
    if ('[]'.includes(character)) this.fail(`'${character}' needs a backslash here`)
    return character === '\\' ? this.escape() : single(character)
  }

  private escape(): CharacterSet {
    const character = this.next()
    if ('\\|.?*+(){}-[]^'.includes(character)) return single(character)
    if ('nrt'.includes(character)) return single('\n\r\t'.charAt('nrt'.indexOf(character)))
    const letter = character.toLowerCase()
    const set = letter === 'p' ? this.property() : escapedSet(letter)
    if (!set) this.fail(`'\\${character}' has no meaning`)
    return letter === character ? set : complement(set)
  }

  private property(): CharacterSet {
    this.expect('{')
    const name = this.upToBrace()
    if (categoryName.test(name)) return category(name)
    const block = name.startsWith('Is') ? unicodeBlock(name.slice(2)) : undefined
    if (!block) this.fail(`'${name}' is no Unicode category or block`)
    return range(block.first, block.last)
  }

  private upToBrace(): string {
    let text = ''
    while (!this.accept('}')) text += this.next()
    return text
  }

  private peek(ahead = 0): string {
    return this.characters[this.at + ahead] ?? ''
  }

  private next(): string {
    return this.characters[this.at++] ?? this.fail('it ends too early')
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false
    this.at++
    return true
  }

  private expect(character: string): void {
    if (!this.accept(character)) this.fail(`'${character}' is missing`)
  }

  private fail(reason: string): never {
    throw new Error(`'${this.characters.join('')}' is not a regular expression: ${reason}`)
  }
}
