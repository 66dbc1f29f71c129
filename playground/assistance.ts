import { autocompletion, type CompletionSource, snippetCompletion } from '@codemirror/autocomplete'
import { lintKeymap, setDiagnostics } from '@codemirror/lint'
import type { Extension } from '@codemirror/state'
import { type EditorView, hoverTooltip, keymap } from '@codemirror/view'
import { asSnippet, complete } from '../editor/complete.ts'
import { hover } from '../editor/hover.ts'
import { resolveHost } from '../hosts/host.ts'
import { resolveTarget } from '../schemas/releases.ts'
import type { Diagnostic } from '../xml/diagnostic.ts'
import { parseXml } from '../xml/parse.ts'
import { applyFix, textIn } from './code-editor.ts'
import { MOST_LISTED, make } from './dom.ts'
import { chosenReading } from './reading.ts'
import type { Target } from './target.ts'

function completions(target: () => Target): CompletionSource {
  return ({ state, pos, explicit }) => {
    const text = state.doc.toString()
    const { libvirt, host } = target()
    const hosts = host === undefined ? [] : [resolveHost(host)]
    const offered =
      explicit || /[\w<'"/:-]/.test(text.charAt(pos - 1))
        ? complete(parseXml(text), pos, resolveTarget(libvirt).release, hosts, chosenReading(text))
        : []
    const options = offered.map((one) => {
      const option = { label: one.label, info: one.description }
      return one.kind === 'value' ? option : snippetCompletion(asSnippet(one), option)
    })
    return offered[0] ? { from: offered[0].span.start, options } : null
  }
}

const explanations = hoverTooltip((view, pos) => {
  const text = textIn(view)
  const found = hover(parseXml(text), pos, chosenReading(text))
  if (!found) return null
  const dom = make(
    'div',
    'hover',
    make('strong', '', found.title),
    ...found.lines.map((line) => make('p', '', line)),
  )
  if (found.manual)
    dom.append(
      make(
        'p',
        '',
        Object.assign(make('a', '', "libvirt's manual"), {
          href: found.manual,
          target: '_blank',
          rel: 'noreferrer',
        }),
      ),
    )
  return { pos, create: () => ({ dom }) }
})

/** Completion and hover, from the same functions as the language server's. */
export function assistance(target: () => Target): Extension {
  return [
    autocompletion({ override: [completions(target)], icons: false }),
    explanations,
    keymap.of(lintKeymap),
  ]
}

export function underline(view: EditorView, diagnostics: readonly Diagnostic[]): void {
  const marks = diagnostics.slice(0, MOST_LISTED).map(({ range, code, severity, message, fix }) => ({
    from: range.start.offset,
    to: range.end.offset,
    severity,
    message,
    source: code,
    actions: fix ? [{ name: fix.title, apply: () => applyFix(view, fix) }] : [],
  }))
  view.dispatch(setDiagnostics(view.state, marks))
}
