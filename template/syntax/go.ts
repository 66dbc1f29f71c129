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
  ['range', 'optional'],
  ['with', 'optional'],
  ['block', 'replaceable'],
  ['define', 'aside'],
])
const PRINTS_NOTHING = /^(\/\*|\$\w*\s*:?=|(break|continue)$)/

export function goMarks(text: string): Mark[] {
  const marks: Mark[] = []
  scan(text, /\{\{/g, (_, start) => {
    const end = endOf(text, start)
    const inside = text.slice(start + 2, end - 2)
    const trims = { before: /^-\s/.test(inside), after: /^\s-$/.test(inside.slice(-2)) }
    const code = inside.slice(trims.before ? 1 : 0, trims.after ? -1 : undefined).trim()
    marks.push(markAt(text, start, end, actionOf(code), trims))
    return end
  })
  return marks
}

function endOf(text: string, start: number): number {
  for (let at = start + 2; at < text.length; at++) {
    if (text.startsWith('}}', at)) return at + 2
    if (text.startsWith('/*', at)) {
      const close = text.indexOf('*/', at + 2)
      at = close < 0 ? text.length : close + 1
    } else if ('"\'`'.includes(text.charAt(at))) at = skipString(text, at, text[at] !== '`') - 1
    else if ('{}<'.includes(text.charAt(at))) break
  }
  throw unclosed('{{', '}}', start)
}

function actionOf(code: string): Meaning {
  const word = /^\w*/.exec(code)?.[0] ?? ''
  const body = BODIES.get(word)
  if (body) return { role: 'open', body, closer: 'end' }
  if (word === 'end') return { role: 'close', closer: word }
  if (word === 'else') return { role: 'branch', isLast: code === word }
  return PRINTS_NOTHING.test(code) ? SILENT : HOLE
}
