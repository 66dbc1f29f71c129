import {
  type Body,
  HOLE,
  type Mark,
  type Meaning,
  markAt,
  SILENT,
  scan,
  skipString,
  unclosed,
} from './mark.ts'

const BODIES = new Map<string, Body>([
  ['if', 'optional'],
  ['for', 'optional'],
  ['block', 'replaceable'],
  ['macro', 'aside'],
  ['call', 'aside'],
  ['filter', 'printed'],
  ['with', 'printed'],
  ['autoescape', 'printed'],
  ['raw', 'printed'],
])
const PRINTS_NOTHING = new Set(['set', 'import', 'from', 'do', 'break', 'continue'])
/** `{% set name %}` and `{% set name | trim %}` start a block; with '=' it is one statement. */
const SET_BLOCK = /^set\s[\w\s.,]*(\||$)/
/** Ansible reads its settings from such a first line, and does not print it. */
const HEADER = /^#jinja2:.*\r?\n/
const END_OF_RAW = /\{%[-+]?\s*endraw\b/g

export function jinjaMarks(text: string): Mark[] {
  const header = HEADER.exec(text)?.[0].length ?? 0
  const marks = header > 0 ? [markAt(text, 0, header, SILENT)] : []
  const ended = new Set(Array.from(text.matchAll(/\{%[-+]?\s*end(\w+)/g), ([, word]) => word))
  scan(text, /\{[{%#]/g, (opener, start) => {
    if (start < header) return header
    const end = endOf(text, opener, start)
    const code = text
      .slice(start + 2, end - 2)
      .replace(/^[-+]|[-+]$/g, '')
      .trim()
    const trims = { before: text[start + 2] === '-', after: text[end - 3] === '-' }
    const meanings = opener === '{{' ? [HOLE] : opener === '{#' ? [SILENT] : statementOf(code, ended)
    for (const meaning of meanings) marks.push(markAt(text, start, end, meaning, trims))
    if (opener !== '{%' || code !== 'raw') return end
    END_OF_RAW.lastIndex = end
    return END_OF_RAW.exec(text)?.index ?? text.length
  })
  return marks
}

function endOf(text: string, opener: string, start: number): number {
  const closer = opener === '{{' ? '}}' : `${opener[1]}}`
  if (opener === '{#') {
    const close = text.indexOf(closer, start + 2)
    if (close < 0) throw unclosed(opener, closer, start)
    return close + 2
  }
  let depth = 0
  for (let at = start + 2; at < text.length && depth >= 0; at++) {
    if (depth === 0 && text.startsWith(closer, at)) return at + 2
    // No expression holds an end tag, or a statement.
    if (text.startsWith('</', at) || text.startsWith('{%', at)) break
    if (text[at] === "'" || text[at] === '"') at = skipString(text, at) - 1
    else if (text[at] === '{') depth++
    else if (text[at] === '}') depth--
  }
  throw unclosed(opener, closer, start)
}

/**
 * `ended` has the words for which the file has an end tag. It tells which of an extension's statements start blocks.
 */
function statementOf(code: string, ended: ReadonlySet<string | undefined>): Meaning[] {
  const word = /^\w*/.exec(code)?.[0] ?? ''
  if (word.startsWith('end')) return [{ role: 'close', closer: word }]
  if (word === 'elif' || word === 'else') return [{ role: 'branch', isLast: word === 'else' }]
  if (word === 'extends') return [{ role: 'extends' }]
  if (PRINTS_NOTHING.has(word) && !SET_BLOCK.test(code)) return [SILENT]
  const body = BODIES.get(word) ?? (word === 'set' || ended.has(word) ? 'aside' : undefined)
  if (!body) return [HOLE]
  const open: Meaning = { role: 'open', body, closer: `end${word}` }
  return body === 'aside' && word !== 'macro' && word !== 'set' ? [HOLE, open] : [open]
}
