import { replaceEscapes, restoreLineEnds } from './compact-escapes.ts'
import { maxNameLength, ncName } from './names.ts'
import { fail, type Place, type Source } from './source.ts'

export interface Token extends Place {
  readonly kind:
    | 'keyword'
    | 'identifier'
    | 'prefixedName'
    | 'nsName'
    | 'literal'
    | 'documentation'
    | 'symbol'
    | 'end'
  /** Without quotes, backslash or comment marks; of an nsName, the prefix. */
  readonly text: string
}

const keywords = new Set(
  `attribute default datatypes div element empty external grammar include inherit list mixed namespace
  notAllowed parent start string text token`.split(/\s+/),
)

const maxNesting = 256
const maxTokens = 1_000_000

/** Compiled on use, since Unicode categories take a while and most runs read no schema. */
const LEXEME = [
  String.raw`[ \t\r\n]+|#(?!#)[^\r\n]*`,
  String.raw`##+([^\r\n]*)`,
  `("""[^]*?"""|'''[^]*?''')`,
  String.raw`("(?!"")[^"\r\n]*"|'(?!'')[^'\r\n]*')`,
  String.raw`(\\${ncName}|${ncName}(?::(?:\*|${ncName}))?)`,
  String.raw`([|&]=|>>|[={}()\[\],&|?*+~\-])`,
].join('|')

function classifyName(name: string): [Token['kind'], string] {
  if (name.startsWith('\\')) return ['identifier', name.slice(1)]
  if (name.endsWith(':*')) return ['nsName', name.slice(0, -2)]
  if (name.includes(':')) return ['prefixedName', name]
  return [keywords.has(name) ? 'keyword' : 'identifier', name]
}

function classify(match: RegExpExecArray): [Token['kind'], string] | undefined {
  const [, documentation, longLiteral, literal, name, symbol] = match
  if (symbol) return ['symbol', symbol]
  if (name) return classifyName(name)
  if (literal) return ['literal', restoreLineEnds(literal.slice(1, -1))]
  if (longLiteral) return ['literal', restoreLineEnds(longLiteral.slice(3, -3))]
  return documentation === undefined ? undefined : ['documentation', restoreLineEnds(documentation)]
}

function tokenize(source: Source): Token[] {
  const { text, shifts } = replaceEscapes(source)
  const tokens: Token[] = []
  let passed = 0
  const lexeme = new RegExp(LEXEME, 'uy')
  for (let index = 0; index < text.length; index = lexeme.lastIndex) {
    while ((shifts[passed]?.offset ?? Number.POSITIVE_INFINITY) <= index) passed++
    const offset = index + (passed > 0 ? (shifts[passed - 1]?.by ?? 0) : 0)
    lexeme.lastIndex = index
    const match = lexeme.exec(text)
    if (!match) {
      const [character = ''] = text.slice(index, index + 2)
      const stray = `unexpected character ${JSON.stringify(restoreLineEnds(character))}`
      fail({ source, offset }, `"'`.includes(character) ? 'this string has no closing quote' : stray)
    }
    if ((match[4]?.length ?? 0) > maxNameLength)
      fail({ source, offset }, `this name has more than ${maxNameLength} characters`)
    if (tokens.length > maxTokens) fail({ source, offset }, `the file has more than ${maxTokens} tokens`)
    const found = classify(match)
    if (found) tokens.push({ kind: found[0], text: found[1], source, offset })
  }
  return tokens
}

function describeToken({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the file'
  if (kind === 'literal') return `the string ${JSON.stringify(text)}`
  if (kind === 'documentation') return "a '##' comment, which must stand before a pattern and its [ ]"
  if (kind === 'keyword') return `the keyword '${text}' (as a name it is written \\${text})`
  return kind === 'nsName' ? `'${text}:*'` : `'${text}'`
}

/** A cursor over the tokens of a schema in compact syntax. */
export class Tokens {
  position = 0
  private nesting = 0
  private readonly tokens: readonly Token[]
  private readonly end: Token

  constructor(source: Source) {
    this.tokens = tokenize(source)
    this.end = { kind: 'end', text: '', source, offset: source.text.length }
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end
  }

  next(): Token {
    return this.tokens[this.position++] ?? this.end
  }

  /** Whether a given symbol or keyword comes next. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead)
    return token.text === text && (token.kind === 'symbol' || token.kind === 'keyword')
  }

  seesName(): boolean {
    const { kind } = this.peek()
    return kind === 'identifier' || kind === 'keyword' || kind === 'prefixedName'
  }

  accept(text: string): boolean {
    const seen = this.sees(text)
    if (seen) this.position++
    return seen
  }

  expect(text: string, expected = `'${text}'`): void {
    if (!this.accept(text)) this.unexpected(expected)
  }

  take(expected: string, ...kinds: Token['kind'][]): Token {
    return kinds.includes(this.peek().kind) ? this.next() : this.unexpected(expected)
  }

  literal(): string {
    let value = ''
    do value += this.take('a string in quotes', 'literal').text
    while (this.accept('~'))
    return value
  }

  /** Reads between two brackets. All recursion passes through here, so here it is bounded. */
  enclosed<Result>(open: string, close: string, read: () => Result): Result {
    const opening = this.peek()
    this.expect(open)
    if (++this.nesting > maxNesting) fail(opening, `brackets are nested more than ${maxNesting} deep`)
    const result = read()
    this.nesting--
    if (this.peek().kind === 'end') fail(opening, `this '${open}' is never closed`)
    this.expect(close)
    return result
  }

  unexpected(expected: string): never {
    return fail(this.peek(), `expected ${expected} but found ${describeToken(this.peek())}`)
  }
}
