import { type Meaning, skipString } from './mark.ts'

/** A method, a symbol, a variable or a key keeps its sigil, so that `range.end` is not taken for a keyword. */
const WORD = /#.*|<%|%[qQwWiIr][[({<|!/]|[.:@$]?\w+(?:[?!]|:(?!:))?|\S|\n/g
/** After one of these a value starts, so 'if' is no modifier and '/' is no division. */
const BEFORE_A_VALUE = new Set([
  ...'\n;=(,[{|&~!',
  'then',
  'do',
  'else',
  'begin',
  'when',
  'if',
  'elsif',
  'unless',
])
/** `%w[a b]` and the like. */
const PERCENT_LITERAL = /^%../
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}', '<': '>' }
const LOOPS = new Set(['while', 'until', 'for'])

/** The words and signs of Ruby or Puppet code, without comments. A string or a regular expression is one '"'. */
export function wordsOf(code: string): string[] {
  const words: string[] = []
  const search = new RegExp(WORD)
  for (let match = search.exec(code); match; match = search.exec(code)) {
    const [word] = match
    if (word === '"' || word === "'" || (word === '/' && BEFORE_A_VALUE.has(words.at(-1) ?? '\n'))) {
      search.lastIndex = word === '"' ? skipInterpolated(code, match.index) : skipString(code, match.index)
      words.push('"')
    } else if (PERCENT_LITERAL.test(word)) {
      const close = code.indexOf(CLOSERS[word.slice(-1)] ?? word.slice(-1), search.lastIndex)
      search.lastIndex = close < 0 ? code.length : close + 1
      words.push('"')
    } else if (!word.startsWith('#')) words.push(word)
  }
  while (words.at(-1) === '\n') words.pop()
  return words
}

/** Just past a string in double quotes, which may hold code with further strings: `"a#{b ? "'" : c}"`. */
function skipInterpolated(code: string, start: number): number {
  const closers = ['"']
  for (let at = start + 1; at < code.length; at++) {
    const [character, isInString] = [code[at], closers.at(-1) === '"']
    if (character === '\\') at++
    else if (character === closers.at(-1)) closers.pop()
    else if (character === '{' && (!isInString || /[#$]/.test(code.charAt(at - 1)))) closers.push('}')
    else if (character === '"') closers.push('"')
    else if (character === "'" && !isInString) at = skipString(code, at) - 1
    if (closers.length === 0) return at + 1
  }
  return code.length
}

/** What the code of one tag does to the blocks around it. A block that starts and ends inside the tag is left out. */
class Blocks {
  readonly #outer: Meaning[] = []
  readonly #opened: Meaning[] = []

  get meanings(): Meaning[] {
    return [...this.#outer, ...this.#opened]
  }

  open(closer: string): void {
    this.#opened.push({ role: 'open', body: 'optional', closer })
  }

  branch(isLast: boolean): void {
    if (this.#opened.length === 0) this.#outer.push({ role: 'branch', isLast })
  }

  close(closer: string): void {
    if (!this.#opened.pop()) this.#outer.push({ role: 'close', closer })
  }
}

export function rubyBlocks(words: readonly string[]): Meaning[] {
  const blocks = new Blocks()
  // In `while a do`, the 'do' starts no second block.
  let isLoopHead = false
  words.forEach((word, index) => {
    const isAtStart = BEFORE_A_VALUE.has(words[index - 1] ?? '\n')
    if (word === '{') blocks.open('}')
    else if (word === '}' || word === 'end') blocks.close(word)
    else if (['elsif', 'else', 'when', 'rescue'].includes(word) && (isAtStart || word !== 'rescue'))
      blocks.branch(word === 'else')
    else if (['case', 'begin', 'def'].includes(word) || (word === 'do' && !isLoopHead)) blocks.open('end')
    else if (isAtStart && (word === 'if' || word === 'unless' || LOOPS.has(word))) blocks.open('end')
    if (LOOPS.has(word)) isLoopHead = true
    else if (word === '\n' || word === ';' || word === 'do') isLoopHead = false
  })
  return blocks.meanings
}

export function puppetBlocks(all: readonly string[]): Meaning[] {
  const words = all.filter((word) => word !== '\n')
  const blocks = new Blocks()
  // In `} else {`, neither brace ends or starts a block.
  let isBranchHead = false
  words.forEach((word, index) => {
    const next = words[index + 1]
    if (word === '}' && (next === 'else' || next === 'elsif')) {
      blocks.branch(next === 'else')
      isBranchHead = true
    } else if (word === '}') blocks.close(word)
    else if (word === '{' && isBranchHead) isBranchHead = false
    else if (word === '{') blocks.open('}')
  })
  return blocks.meanings
}
