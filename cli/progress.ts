import { standardError } from './output.ts'

const QUIET_MILLISECONDS = 500
const REDRAW_MILLISECONDS = 100

/** Yields each file. Once a run has taken a while, a terminal shows how far it has come. */
export function* withProgress<File>(files: readonly File[]): Generator<File> {
  if (files.length < 2 || !standardError.isTerminal) return yield* files
  let nextDraw = performance.now() + QUIET_MILLISECONDS
  try {
    for (const [index, file] of files.entries()) {
      if (performance.now() > nextDraw) {
        standardError.showStatus(`${index} of ${files.length} files`)
        nextDraw = performance.now() + REDRAW_MILLISECONDS
      }
      yield file
    }
  } finally {
    standardError.showStatus('')
  }
}
