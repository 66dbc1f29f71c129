import { type Example, explainedCodes, explanationOf } from '../../lint/explanation.ts'
import { leadOf } from '../../lint/explanations/markdown.ts'
import { quoted } from '../../normalize/describe.ts'
import { likelyMeant } from '../../validate/spelling.ts'
import type { Colors } from '../colors.ts'
import { CommandFailure, exitStatus } from '../exit.ts'
import { standardOutput } from '../output.ts'

const WIDTH = 80

function wrapped(text: string): string {
  return text.replace(RegExp(`(.{1,${WIDTH}})(?:[ \\n]|$)`, 'g'), '$1\n')
}

function exampleParts(example: Example, { red, green }: Colors): string[] {
  const lead = leadOf(example) ?? 'For example:'
  const diff = example.diff
    .replace(/^-.*/gm, (line) => red(line))
    .replace(/^\+.*/gm, (line) => green(line))
    .replace(/^(?=.)/gm, '  ')
  const { other } = example
  const beside = other ? [`where ${other.name} is:\n`, other.text.replace(/^(?=.)/gm, '   ')] : []
  return [wrapped(lead), diff, ...beside]
}

/** `lint --explain`: prints a code's reason, an example and its correction. */
export function explainCode(code: string, format: string): void {
  if (!explainedCodes().has(code)) {
    const [meant] = likelyMeant(code, explainedCodes().keys())
    const hint = meant ? `did you mean '${meant}'?` : 'each finding ends with its code, in brackets'
    throw new CommandFailure(exitStatus.usage, `${quoted(code)} is not a code; ${hint}`)
  }
  const { summary, description, help, example } = explanationOf(code)
  if (format === 'json') {
    standardOutput.writeJson({ code, summary, description, help, example: example?.diff })
    return
  }
  const { colors } = standardOutput
  const parts = [
    `${colors.bold(code)}: ${summary}\n`,
    wrapped(description),
    ...(example ? exampleParts(example, colors) : []),
    wrapped(help),
  ]
  standardOutput.write(parts.join('\n'))
}
