import type { Edit } from './diagnostic.ts'

/** Applies edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = ''
  let done = 0
  for (const edit of edits.toSorted((one, other) => one.start - other.start || one.end - other.end)) {
    edited += text.slice(done, edit.start) + edit.text
    done = edit.end
  }
  return edited + text.slice(done)
}
