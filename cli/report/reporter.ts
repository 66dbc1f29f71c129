import type { FileDiagnostic } from '../../lint/across/fleet.ts'
import type { ValidateResult } from '../../validate/validate.ts'
import type { XmlDocument } from '../../xml/document.ts'

export interface FileResult extends ValidateResult {
  readonly file: string
  diagnostics: FileDiagnostic[]
}

/** Prints the results of a run: `file` as each comes, then `end`. Without `file`, `end` gets all the results. */
export interface Reporter {
  file?(result: FileResult, document: XmlDocument): string
  end?(results: readonly FileResult[]): string
}

/** Marks the second place of a finding. */
export const RELATED_LABEL = 'Conflicts with this'

export function asJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
