import { type Example, explanationOf, USUAL_COMMAND } from '../explanation.ts'

/** Plain text, with what Markdown would take for markup set as code. */
function inMarkdown(text: string): string {
  return text.replace(
    /`[^`]*`|<!--.*?-->|<[^<>]*[\w/']>|'[<>&/-]{1,2}'|&\w+;|(?<=^|\s)--[a-z-]+/g,
    (found) => (found.startsWith('`') ? found : `\`${found.replace(/^'(.*)'$/, '$1')}\``),
  )
}

/** The sentence that leads to an example, where there is more to say than that lint reports it. */
export function leadOf({ command, mendedCommand, isLatin1 }: Example): string | undefined {
  if (command !== mendedCommand) return `\`${command}\` reports it here, and \`${mendedCommand}\` does not:`
  if (isLatin1) return 'With the file saved in Latin-1:'
  return command === USUAL_COMMAND ? undefined : `With \`${command}\`:`
}

function exampleBlocks(example: Example): string[] {
  const { diff, other } = example
  const own = /^[-+]/m.test(diff)
    ? `\`\`\`diff\n${diff}\`\`\``
    : `\`\`\`xml\n${diff.replace(/^ /gm, '')}\`\`\``
  const others = other ? [`where ${other.name} is:`, `\`\`\`xml\n${other.text}\`\`\``] : []
  return [leadOf(example) ?? [], own, others].flat()
}

/** A code's summary, reason, mend and example, each as a block of Markdown. */
export function markdownBlocksOf(code: string): string[] {
  const { summary, description, mend, example } = explanationOf(code)
  return [
    `**${inMarkdown(summary)}.**`,
    inMarkdown(description),
    inMarkdown(mend),
    ...(example ? exampleBlocks(example) : []),
  ]
}
