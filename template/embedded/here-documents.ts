import type { Span } from '../../xml/tree.ts'
import { quotedArgumentsIn } from './arguments.ts'
import { type Excerpt, IN_SHELL_QUOTES, mapOf } from './excerpt.ts'

/** `<<EOF`, `<<-'EOF'`, `<< \EOF` and Ruby's `<<~XML`, but not `<<<`. */
const OPENER = /(?<!<)<<[-~]?[ \t]*(['"\\]?)([A-Za-z_!][\w.!-]*)/

/** The here-documents in a stretch of a script, and the quoted XML outside them. */
export function scriptedIn(text: string, span: Span): Excerpt[] {
  const documents = hereDocumentsIn(text, span)
  const places = documents.map(({ map }) => map.toSource({ start: 0, end: map.text.length }))
  return [span, ...places].flatMap((previous, index) => {
    const gap = { start: index > 0 ? previous.end : span.start, end: places[index]?.start ?? span.end }
    return [...quotedArgumentsIn(text, gap), ...documents.slice(index, index + 1)]
  })
}

function hereDocumentsIn(text: string, { start, end }: Span): Excerpt[] {
  const script = text.slice(start, end)
  if (!script.includes('<<')) return []
  const lines = Array.from(script.matchAll(/.+/g), ({ 0: line, index }) => ({ line, at: start + index }))
  // The word may be indented, as in YAML, or end a quoted command, as in `EOF"`.
  const words = lines.map(({ line }) => /^[ \t]*([\w.!-]+)[)'"]*[ \t]*$/.exec(line)?.[1])
  // For each word, the lines that hold nothing else, the last first.
  const endings = new Map<string | undefined, number[]>()
  for (let index = words.length - 1; index >= 0; index--) {
    const known = endings.get(words[index]) ?? []
    known.push(index)
    endings.set(words[index], known)
  }
  const excerpts: Excerpt[] = []
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.line ?? ''
    const [, quote, word] = (!/^\s*#/.test(line) && OPENER.exec(line)) || []
    const later = (word && endings.get(word)) || []
    while ((later.at(-1) ?? Infinity) <= index) later.pop()
    const close = later.at(-1)
    if (close === undefined) continue
    while (index < close - 1 && lines[index]?.line.endsWith('\\')) index++
    const [first, last] = [lines[index + 1], lines[close - 1]]
    if (!first || !last || index + 1 === close) continue
    // A here-document that is itself a script may hold more of them, which the following lines will find.
    if (/^\s*[\w#[]/.test(first.line)) continue
    const span = { start: first.at, end: last.at + last.line.length }
    const isInQuotes = lines[close]?.line.includes('"') === true && !/\$\(/.test(line)
    if (isInQuotes)
      excerpts.push({ map: mapOf(text, span, IN_SHELL_QUOTES), reserved: /["$`\\]/, isInScript: true })
    else excerpts.push({ map: mapOf(text, span), ...(!quote && { reserved: /[$`\\]/, isInScript: true }) })
    index = close
  }
  return excerpts
}
