import { diff } from '../../match/diff.ts'
import { groupBy } from '../../normalize/group.ts'
import { parseXml } from '../../xml/parse.ts'
import type { Random } from '../generator/random.ts'
import { askLibvirt } from '../oracle/ask.ts'
import type { CorpusEntry } from './corpus.ts'

export interface SeededChange {
  readonly name: string
  readonly change: string
  readonly isCaught: boolean
  /** The answers differ only in the order of devices, or in a MAC or machine that the edit left to libvirt. */
  readonly isNoDrift: boolean
}

/** One edit of a template: a number or a word changed, an attribute or a whole line taken out, or a line repeated. */
function edited(
  template: string,
  values: ReadonlyMap<string, string[]>,
  random: Random,
): { text: string; change: string } | undefined {
  const edits: [RegExp, (found: RegExpExecArray) => string][] = [
    [/(?<=[>"'])\d+(?=[<"'])/g, ([number]) => String(Number(number) * 2 + 2)],
    [/ (\w+)=["'][^"']*["']/g, ([, name = '']) => ` ${name}='${random.pick(values.get(name) ?? [])}'`],
    [/ \w+=["'][^"']*["']/g, () => ''],
    [/^ {4,}<\w+[^<>]*\/>\n/gm, () => ''],
    [/^ {4}<(\w+)[^<>]*[^/]>\n[\s\S]*?^ {4}<\/\1>\n/gm, () => ''],
  ]
  const [pattern, replace] = random.pick(edits) ?? []
  const found = pattern && random.pick([...template.matchAll(pattern)])
  if (!found || !replace) return undefined
  const replacement = replace(found)
  const line = template.slice(
    template.lastIndexOf('\n', found.index) + 1,
    template.indexOf('\n', found.index),
  )
  return {
    text: template.slice(0, found.index) + replacement + template.slice(found.index + found[0].length),
    change: `${line.trim()}: ${found[0].trim().slice(0, 60)} to ${replacement}`,
  }
}

/** An answer with its devices sorted, and without what an edit that only removed something left to libvirt. */
function essenceOf(answer: string, change: string): string {
  let text = answer
  if (/^<mac .* to $/.test(change)) text = text.replace(/ *<mac .*\n/g, '')
  if (/: machine=\S+ to $/.test(change)) text = text.replace(/ machine='[^']*'/, '')
  return text
    .split(/^(?= {4}<\w| {2}<\/devices>)/m)
    .sort()
    .join('')
}

/** Edits of templates after which real libvirt defines another guest, and whether `diff` saw that coming. */
export function seededChanges(corpus: CorpusEntry[], count: number, random: Random): SeededChange[] {
  const templates = corpus
    .filter((entry) => entry.path.startsWith('templates/') && entry.answer('qemu')?.xml)
    .map((entry) => ({
      name: entry.path,
      text: parseXml(entry.input()).text.replace(/(<domain type=['"])kvm/, '$1qemu'),
    }))
  const written = templates.flatMap(({ text }) => [...text.matchAll(/ (\w+)=["']([^"']*)["']/g)])
  const values = new Map(
    [...groupBy(written, ([, name]) => name)].map(([name, all]) => [
      name,
      [...new Set(all.map(([, , value = '']) => value))],
    ]),
  )
  const trials = Array.from({ length: count }).flatMap(() => {
    const template = random.pick(templates)
    const edit = template && edited(template.text, values, random)
    return edit ? [{ ...edit, template }] : []
  })
  const before = askLibvirt(templates.map(({ text }) => ({ driver: 'qemu', xml: text })))
  const after = askLibvirt(trials.map(({ text }) => ({ driver: 'qemu', xml: text })))
  return trials.flatMap(({ template, text, change }, index) => {
    const [actual, changed] = [before[templates.indexOf(template)]?.xml, after[index]?.xml]
    if (!actual || !changed || actual === changed) return []
    const isNoDrift = essenceOf(actual, change) === essenceOf(changed, change)
    return [{ name: template.name, change, isCaught: !diff(text, actual).equal, isNoDrift }]
  })
}
