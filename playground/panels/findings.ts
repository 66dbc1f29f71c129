import type { EditorView } from '@codemirror/view'
import { lint } from '../../lint/lint.ts'
import { isError } from '../../xml/failure.ts'
import { underline } from '../assistance.ts'
import { applyFix, select, textIn } from '../code-editor.ts'
import { button, byId, listOfItems, make } from '../dom.ts'

export function showFindings(input: EditorView, libvirt: string): void {
  const { valid, type, diagnostics } = lint(textIn(input), { libvirt })
  underline(input, diagnostics)
  const errors = diagnostics.filter(isError).length
  const counts = `${errors} ${errors === 1 ? 'error' : 'errors'}, ${diagnostics.length - errors} to look at`
  byId('verdict', HTMLParagraphElement).textContent =
    diagnostics.length > 0 ? counts : `A valid ${type} for libvirt ${libvirt}`
  byId('verdict', HTMLParagraphElement).className = valid ? '' : 'error'
  byId('fix', HTMLButtonElement).disabled = !diagnostics.some(({ fix }) => fix?.safe)
  const rows = listOfItems(diagnostics, ({ range, severity, message, fix }) => [
    button(`${severity}, line ${range.start.line}`, () => select(input, range), severity),
    make('span', '', message),
    ...(fix ? [button(fix.title, () => applyFix(input, fix))] : []),
  ])
  byId('findings', HTMLUListElement).replaceChildren(...rows)
}
