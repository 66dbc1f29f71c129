import { HOLE, type Mark, type Meaning, markAt, SILENT, scan, skipString, unclosed } from './mark.ts'

/** Variables and commands; Terraform's `%{ if }`; and Ruby's `#{name}`, for the here-documents of a Vagrantfile. */
const OPENERS = /(?:\\|\$(?=\$\{))?\$(?:[{(]|[A-Za-z_]\w*|[\d@*#?$!])|[%#]\{/g
/** A shell also runs what stands in backquotes, and joins a line that ends in a backslash to the next. */
const OPENERS_IN_SCRIPT = RegExp(`${OPENERS.source}|\\\\\\r?\\n|\\\\?\``, 'g')

/** Finds the plainer forms in one step, for a template that has shell variables besides its own syntax. */
export const SIMPLE_VARIABLE = /\$(?:\{[^{}]{1,200}\}|\([^()]{1,200}\)|\w+)/

export function shellMarks(text: string, isInScript: boolean): Mark[] {
  const marks: Mark[] = []
  scan(text, isInScript ? OPENERS_IN_SCRIPT : OPENERS, (opener, start) => {
    const end = endOf(text, opener, start)
    if (opener === '\\`') return end
    if (opener === '%{') {
      const trims = { before: text[start + 2] === '~', after: text[end - 2] === '~' }
      marks.push(markAt(text, start, end, directiveOf(text.slice(start + 2, end)), trims))
    } else marks.push(markAt(text, start, end, opener.endsWith('\n') ? SILENT : HOLE))
    return end
  })
  return marks
}

function endOf(text: string, opener: string, start: number): number {
  const open = opener.slice(-1)
  const close = opener === '`' ? opener : { '{': '}', '(': ')' }[open]
  if (!close) return start + opener.length
  // In `${NAME:-it's}` an apostrophe is text.
  const quotes = open === '(' ? '"\'' : '"'
  let depth = 0
  for (let at = start + opener.length; at < text.length; at++) {
    if (text[at] === close && depth-- === 0) return at + 1
    if (text[at] === '\\') at++
    else if (open === '(' && text[at] === '#' && /\s/.test(text.charAt(at - 1))) at = endOfLine(text, at)
    else if (text[at] === open) depth++
    else if (quotes.includes(text.charAt(at))) at = skipString(text, at, text[at] === '"') - 1
  }
  throw unclosed(opener, close, start)
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from)
  return end < 0 ? text.length : end
}

function directiveOf(code: string): Meaning {
  const [, word] = /^~?\s*(if|for|else|endif|endfor)\b/.exec(code) ?? []
  if (!word) return HOLE
  if (word === 'else') return { role: 'branch', isLast: true }
  return word.startsWith('end')
    ? { role: 'close', closer: word }
    : { role: 'open', body: 'optional', closer: `end${word}` }
}
