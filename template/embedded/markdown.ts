import { type Excerpt, mapOf } from './excerpt.ts'
import { scriptedIn } from './here-documents.ts'
import { yamlScalarsIn } from './yaml.ts'

const FENCE = /^[ \t]*(`{3,}|~{3,}(?!~))([^`\r\n]*)(?:\r?\n|$)/gm

/** The fenced blocks of a Markdown page, and what those in YAML or a shell language hold. */
export function markdownBlocksIn(text: string): Excerpt[] {
  const blocks: Excerpt[][] = []
  let open: { fence: string; language: string; start: number } | undefined
  for (const { 0: line, 1: fence = '', 2: info = '', index } of text.matchAll(FENCE)) {
    const language = /\S+/.exec(info)?.[0] ?? ''
    if (!open) open = { fence, language, start: index + line.length }
    else if (fence.startsWith(open.fence) && language === '') {
      const span = { start: open.start, end: open.start + text.slice(open.start, index).trimEnd().length }
      const inner = /^ya?ml$/i.test(open.language) ? yamlScalarsIn(text, span) : scriptedIn(text, span)
      blocks.push(inner.length > 0 ? inner : [{ map: mapOf(text, span), reserved: /```|~~~/ }])
      open = undefined
    }
  }
  return blocks.flat()
}
