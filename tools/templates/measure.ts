import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { lint } from '../../lint/lint.ts'
import { MARK } from '../../template/detect.ts'
import type { Diagnostic, Edit } from '../../xml/diagnostic.ts'
import { isError } from '../../xml/failure.ts'
import { defaultCorpusFolder, readCorpus } from '../conformance/corpus.ts'
import { Random } from '../generator/random.ts'
import { renderWith } from './engines.ts'
import { type Engine, type Templating, templatingOf, withEdits } from './generate.ts'
import { inWords, type Score } from './score.ts'

/** A row of faults.jsonl. */
interface Fault {
  path: string
  kind: string
  offset: number
  remove: string
  insert: string
}

interface Made extends Templating {
  readonly path: string
  readonly original: string
  readonly template: string
}

/** Makes a template of every `step`-th corpus document that lint passes, and measures lint on those. */
export function measureTemplates(engine: Engine, seed: number, step = 1): Score[] {
  const random = new Random(seed)
  const made = readCorpus()
    .filter((_, index) => index % step === 0)
    .flatMap(({ path, input }): Made[] => {
      const original = new TextDecoder().decode(input())
      if (MARK.test(original) || !lint(original).valid) return []
      const { edits, variables, openTags } = templatingOf(original, engine, () => random.fraction())
      return [{ path, original, edits, variables, openTags, template: withEdits(original, edits).text }]
    })
  const score = (name: string): Score => ({ name: `${name}, ${engine}`, total: 0, misses: [] })
  const scores = [
    score('renders back'),
    score('no error'),
    score('pinpointing'),
    score('no new warning'),
  ] as const
  const count = (index: 0 | 1 | 2 | 3, path: string, template: string, note: string | false): void => {
    scores[index].total++
    if (note !== false) scores[index].misses.push({ path, template, note })
  }
  const rendered = renderWith(engine, made)
  made.forEach(({ path, original, template }, index) => {
    count(0, path, template, rendered[index] !== original && 'it renders to another text')
    const { diagnostics } = lint(template, { advice: true })
    const errors = diagnostics.filter(isError)
    count(1, path, template, errors.length > 0 && inWords(errors))
    const known = new Set(lint(original, { advice: true }).diagnostics.map(({ code }) => code))
    const added = diagnostics.filter((one) => !isError(one) && !known.has(one.code))
    count(3, path, template, added.length > 0 && inWords(added))
  })
  const byPath = new Map(made.map((one) => [one.path, one]))
  for (const row of readFileSync(join(defaultCorpusFolder, 'faults.jsonl'), 'utf8').trim().split('\n')) {
    const fault: Fault = JSON.parse(row)
    const base = byPath.get(fault.path)
    const faulty = base && withFault(base, fault)
    if (!faulty) continue
    const errors = errorsIn(faulty.template)
    const isPinpointed = errors.length === 1 && errors[0]?.range.start.line === faulty.line
    const note = `${fault.kind} on line ${faulty.line}, ${fault.remove} to ${fault.insert}: ${inWords(errors)}`
    count(2, fault.path, faulty.template, !isPinpointed && note)
  }
  return [...scores]
}

/** The syntax is left to be detected. */
function errorsIn(template: string): Diagnostic[] {
  return lint(template).diagnostics.filter(isError)
}

/** Undefined if the fault does not fall in literal text, or if a hole in its tag may print what it takes away. */
function withFault(
  { original, edits, openTags }: Made,
  { kind, offset, remove, insert }: Fault,
): { template: string; line: number } | undefined {
  const end = offset + remove.length
  const isAddition = kind === 'repeated-element'
  const edit: Edit = isAddition
    ? { start: end, end, text: insert.slice(remove.length) }
    : { start: offset, end, text: insert }
  const hides = (other: Edit): boolean => other.start < edit.end && edit.start < other.end
  const isSupplied =
    kind === 'missing-attribute' && openTags.some((tag) => tag.start < offset && offset < tag.end)
  if (edits.some(hides) || isSupplied) return undefined
  // An added element stays in the branch of the one that it repeats.
  const { text, starts } = withEdits(original, isAddition ? [edit, ...edits] : [...edits, edit])
  return { template: text, line: text.slice(0, starts.get(edit)).split('\n').length }
}
