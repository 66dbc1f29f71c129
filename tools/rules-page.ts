import { chapters } from '../lint/explanations/chapters.ts'
import { markdownBlocksOf } from '../lint/explanations/markdown.ts'

const WIDTH = 120

const OPENING = [
  '<!-- Made from lint/explanations/. Edit those, and run: npx vitest run --project unit explanations --update -->',
  '# Rules',
  'Every finding has a stable code. `virxml lint --explain CODE` prints its entry, and [`virxml.json`](lint.md#virxmljson) sets its level.',
  'In each example, the lines marked `-` give the finding and those marked `+` correct it. The tests run every example both ways.',
]

function wrapped(block: string): string {
  if (/^(```|<!--|#)/.test(block)) return block
  return block.replace(RegExp(`(.{1,${WIDTH}})(?: |$)`, 'g'), '$1\n').trimEnd()
}

/** The text of docs/rules.md. */
export function rulesPage(): string {
  const blocks = chapters.flatMap(({ title, introduction, entries }) => [
    `## ${title}`,
    introduction,
    ...Object.keys(entries()).flatMap((code) => [`### \`${code}\``, ...markdownBlocksOf(code)]),
  ])
  return `${[...OPENING, ...blocks].map(wrapped).join('\n\n')}\n`
}
