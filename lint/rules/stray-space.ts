import { quoted } from '../../normalize/describe.ts'
import { kindNameOf } from '../../normalize/values/read.ts'
import type { WrittenValue } from '../../schemas/visit.ts'
import type { Report } from '../rule.ts'
import { aboutValue, type LintRule } from '../rule.ts'

/** Free text that looks like a path is treated as one. */
function isNameOrPath({ text, notes, values }: WrittenValue): boolean {
  if (!values.free || notes.is.has('secret') || notes.is.has('prose') || kindNameOf(notes, values) !== 'text')
    return false
  const isMarked = [{ notes }, ...values.datatypes].some((one) => one.notes.is.has('names-something'))
  return isMarked || text.trimStart().startsWith('/')
}

function hasSpaceAround(text: string): boolean {
  const { length } = text.trim()
  return length > 0 && length < text.length
}

export const straySpace: LintRule = {
  code: 'stray-space',
  severity: 'warning',
  summary: 'A path or a name starts or ends with white space, which libvirt keeps',
  *check({ values }): Iterable<Report> {
    for (const written of values.where(hasSpaceAround)) {
      const { node, text } = written
      const value = text.trim()
      if (!isNameOrPath(written)) continue
      const message = `libvirt keeps the white space around ${quoted(value)}, and then finds nothing of that name`
      // Replacing the content would lose a comment inside it.
      const isPlain = node.kind === 'attribute' || node.children.every(({ kind }) => kind === 'text')
      yield aboutValue(
        node,
        message,
        isPlain ? { title: 'remove the white space', safe: true, value } : undefined,
      )
    }
  },
}
