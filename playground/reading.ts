import { GENERAL_SUFFIX, syntaxOf } from '../template/detect.ts'
import { containerOf, kindOfFile, nameForPasted, whyLeftAlone } from '../template/kind.ts'
import type { TemplateOptions } from '../template/options.ts'
import { parseXml } from '../xml/parse.ts'
import { byId, choose } from './dom.ts'

/** The ways to read the user's text, by the value that a link holds. */
const READINGS = new Map<string, { label: string; options: TemplateOptions }>([
  ['none', { label: 'Plain XML', options: { template: 'none' } }],
  ['jinja', { label: 'Jinja', options: { template: 'jinja' } }],
  ['erb', { label: 'ERB or EPP', options: { template: 'erb' } }],
  ['go', { label: 'Go template', options: { template: 'go' } }],
  ['shell', { label: 'Shell variables', options: { template: 'shell' } }],
  ['yaml', { label: 'XML in YAML', options: { fileName: 'input.yaml' } }],
  ['script', { label: 'XML in a script', options: { fileName: 'input.sh' } }],
  ['markdown', { label: 'XML in Markdown', options: { fileName: 'input.md' } }],
])

export const readingPicker = byId('reading', HTMLSelectElement)
readingPicker.append(
  new Option('Detected', ''),
  ...[...READINGS].map(([value, { label }]) => new Option(label, value)),
)

export function chosenReading(text: string): TemplateOptions {
  return READINGS.get(readingPicker.value)?.options ?? { fileName: nameForPasted(text) }
}

/** Picks what a file's name says. What only its content says is left to detection, which follows edits. */
export function readAsFile(fileName: string): void {
  const syntax = GENERAL_SUFFIX.test(fileName) ? undefined : syntaxOf(parseXml(''), { fileName })
  choose(readingPicker, containerOf(fileName) ?? syntax ?? '')
}

/** What the text is, as in "is a template", if it is not XML that libvirt can read as it stands. */
export function whatElse(text: string): string | undefined {
  const [document, reading] = [parseXml(text), chosenReading(text)]
  return kindOfFile(document, reading) === 'xml' ? undefined : whyLeftAlone(document, reading)
}
