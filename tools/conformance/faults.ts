import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { resolveType } from '../../schemas/types.ts'
import { type ValidateOptions, validate } from '../../validate/validate.ts'
import type { Diagnostic, Edit } from '../../xml/diagnostic.ts'
import { defaultCorpusFolder } from './corpus.ts'

/** One mistake, made in a valid document by replacing `remove` at `offset` with `insert`. */
interface Fault {
  path: string
  type: string
  kind: string
  line: number
  offset: number
  remove: string
  insert: string
}

export interface FailedFault {
  fault: Fault
  diagnostics: Diagnostic[]
}

export interface FaultScore {
  passed: number
  total: number
  failures: FailedFault[]
}

/**
 * Pinpointing: there is exactly one error, on the line of the fault.
 * Repair: for a misspelling, the fix of that error also restores the original.
 */
export function measureFaults(
  corpus: string = defaultCorpusFolder,
  options: ValidateOptions = {},
): { pinpointing: FaultScore; repair: FaultScore } {
  const pinpointing: FaultScore = { passed: 0, total: 0, failures: [] }
  const repair: FaultScore = { passed: 0, total: 0, failures: [] }
  for (const line of readFileSync(join(corpus, 'faults.jsonl'), 'utf8').trim().split('\n')) {
    const fault: Fault = JSON.parse(line)
    const original = readFileSync(join(corpus, 'input', fault.path), 'utf8')
    const { offset, remove, insert } = fault
    const faulty = applyEdits(original, [{ start: offset, end: offset + remove.length, text: insert }])
    const { diagnostics } = validate(faulty, { ...options, type: resolveType(fault.type) })
    const [error, another] = diagnostics.filter(({ severity }) => severity === 'error')
    const pinpointed = !another && error?.range.start.line === fault.line
    count(pinpointing, pinpointed, { fault, diagnostics })
    if (!fault.kind.startsWith('misspelt')) continue
    count(repair, pinpointed && applyEdits(faulty, error.fix?.edits ?? []) === original, {
      fault,
      diagnostics,
    })
  }
  return { pinpointing, repair }
}

function count(score: FaultScore, passed: boolean, failure: FailedFault): void {
  score.total++
  if (passed) score.passed++
  else score.failures.push(failure)
}

function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text)
}
