import { HOLE, type Mark, markAt, SILENT, scan, unclosed } from './mark.ts'
import { puppetBlocks, rubyBlocks, wordsOf } from './ruby.ts'

/** Reads ERB, and Puppet's EPP, which has the same tags with another language in them. */
export function erbMarks(text: string): Mark[] {
  const tags: { start: number; end: number; words: string[] }[] = []
  scan(text, /<%%?/g, (opener, start) => {
    if (opener === '<%%') return start + opener.length
    // As in the engines, '%>' ends a tag even inside a string.
    const close = text.indexOf('%>', start + 2)
    const code = text.slice(start + 2, close)
    const words = code.startsWith('#') ? [] : wordsOf(code.replace(/^[-=]|-$/g, ''))
    if (close < 0 || words.includes('<%')) throw unclosed('<%', '%>', start)
    tags.push({ start, end: close + 2, words })
    return close + 2
  })
  const isPuppet =
    tags.every(({ words }) => !words.includes('end')) && tags.some(({ words }) => words.at(-1) === '{')
  return tags.flatMap(({ start, end, words }) => {
    const blocks = isPuppet ? puppetBlocks(words) : rubyBlocks(words)
    const meanings = text[start + 2] === '=' ? [HOLE, ...blocks] : blocks.length > 0 ? blocks : [SILENT]
    const lineEnd = text[end - 3] === '-' ? (/^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0) : 0
    return meanings.map((meaning) => {
      const mark = markAt(text, start, end, meaning)
      return { ...mark, reach: { start: mark.reach.start, end: Math.max(mark.reach.end, end + lineEnd) } }
    })
  })
}
