import { type Diagnostic, VirXmlError } from '../xml/diagnostic.ts'
import type { Limits } from '../xml/document.ts'
import { parseXml } from '../xml/parse.ts'
import { CommandFailure, raiseExitStatus } from './exit.ts'
import { displayName, readInput } from './input.ts'
import { complain, type Output } from './output.ts'
import { withProgress } from './progress.ts'
import { prettyReport } from './report/pretty.ts'

export interface InputFile {
  /** The file's name in messages. */
  readonly name: string
  readonly bytes: Uint8Array
  readonly limits: Limits | undefined
}

export function openFile(file: string, limits?: Limits): InputFile {
  return { name: displayName(file), bytes: readInput(file, limits), limits }
}

/** The files that can be read, one at a time. The others are reported, and do not stop the rest. */
export function* readableFiles(files: readonly string[], limits?: Limits): Generator<InputFile> {
  for (const file of withProgress(files)) {
    try {
      yield openFile(file, limits)
    } catch (error) {
      if (!(error instanceof CommandFailure)) throw error
      complain(error.message)
      raiseExitStatus(error.status)
    }
  }
}

export function showDiagnostics(output: Output, file: InputFile, diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return
  output.write(prettyReport(file.name, parseXml(file.bytes, file.limits), diagnostics, output.colors))
}

/** The library's result, or its error where a document gives none. Other errors pass through. */
export function resultOrError<Result>(compute: () => Result): Result | VirXmlError {
  try {
    return compute()
  } catch (error) {
    if (error instanceof VirXmlError && error.diagnostics.length > 0) return error
    throw error
  }
}

/** How `--format json` shows a document that gives no result. */
export function errorAsJson({ code, message, diagnostics }: VirXmlError): object {
  return { error: { code, message }, diagnostics }
}
