import type { EditorView } from '@codemirror/view'
import { resolveHost } from '../../hosts/host.ts'
import { explanationOf } from '../../lint/explanation.ts'
import { lint } from '../../lint/lint.ts'
import type { Diagnostic, Severity } from '../../xml/diagnostic.ts'
import { disable } from '../actions.ts'
import { underline } from '../assistance.ts'
import { applyFix, select, textIn } from '../code-editor.ts'
import { button, byId, listOfItems, make } from '../dom.ts'
import { chosenReading, whatElse } from '../reading.ts'
import type { Target } from '../target.ts'

function tally(diagnostics: readonly Diagnostic[]): string {
  const counted = (wanted: Severity, noun: string): string => {
    const count = diagnostics.filter(({ severity }) => severity === wanted).length
    return `${count} ${noun}${count === 1 ? '' : 's'}`
  }
  const notes = diagnostics.some(({ severity }) => severity === 'info') ? `, ${counted('info', 'note')}` : ''
  return `${counted('error', 'error')}, ${counted('warning', 'warning')}${notes}`
}

function whyNotFix(diagnostics: readonly Diagnostic[]): string | undefined {
  if (diagnostics.some(({ fix }) => fix?.safe)) return undefined
  if (diagnostics.length === 0) return 'There is nothing to fix.'
  return diagnostics.some(({ fix }) => fix)
    ? 'These fixes are guesses, so choose each one beside its finding.'
    : 'These findings have no automatic fix.'
}

function explanation(code: string): Node {
  const { summary, description, help } = explanationOf(code)
  const head = make('summary', '', make('code', '', code), ' ', summary)
  return make('details', 'explanation', head, make('p', '', description), make('p', '', help))
}

export function showFindings(input: EditorView, target: Target): void {
  const { valid, type, diagnostics } = lint(textIn(input), {
    ...target,
    ...chosenReading(textIn(input)),
    advice: byId('advice', HTMLInputElement).checked,
  })
  underline(input, diagnostics)
  const verdict = byId('verdict', HTMLParagraphElement)
  const where = resolveHost(target.host)?.name ?? `libvirt ${target.libvirt}`
  // What a template's expressions will give is unknown, so it is not called valid.
  const known = whatElse(textIn(input)) ? `No findings for ${where}` : `A valid ${type} for ${where}`
  const clean = type ? known : 'No libvirt XML was found'
  verdict.textContent = diagnostics.length > 0 ? tally(diagnostics) : clean
  verdict.className = valid ? '' : 'error'
  disable('fix', whyNotFix(diagnostics))
  const rows = listOfItems(diagnostics, ({ code, range, severity, message, fix, related }) => [
    button(`${severity}, line ${range.start.line}`, () => select(input, range), severity),
    make('span', '', message),
    ...(related ? [button(`see line ${related.start.line}`, () => select(input, related))] : []),
    ...(fix ? [button(fix.title, () => applyFix(input, fix))] : []),
    explanation(code),
  ])
  byId('findings', HTMLUListElement).replaceChildren(...rows)
}
