import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { xml } from '@codemirror/lang-xml'
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView, keymap, lineNumbers } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import type { Fix, Range } from '../xml/diagnostic.ts'
import { byId } from './dom.ts'

const colors = HighlightStyle.define([
  { tag: [tags.tagName, tags.angleBracket], color: 'var(--tag)' },
  { tag: tags.attributeName, color: 'var(--attribute)' },
  { tag: [tags.attributeValue, tags.string], color: 'var(--value)' },
  { tag: [tags.comment, tags.processingInstruction], color: 'var(--faint)' },
])

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--panel)', color: 'var(--faint)', border: 'none' },
  '.cm-tooltip, .cm-panels': {
    background: 'var(--panel)',
    color: 'var(--text)',
    border: '1px solid var(--line)',
    borderRadius: '6px',
  },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--selection)', color: 'var(--text)' },
})

/** Tab is left to the browser, so that the keyboard can leave an editor. */
export function createEditor(id: string, label: string, ...extensions: Extension[]): EditorView {
  return new EditorView({
    parent: byId(id, HTMLDivElement),
    extensions: [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      xml(),
      syntaxHighlighting(colors),
      theme,
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      extensions,
    ],
  })
}

export function onChange(listener: () => void): Extension {
  return EditorView.updateListener.of(({ docChanged }) => docChanged && listener())
}

export function textIn(view: EditorView): string {
  return view.state.doc.toString()
}

export function replaceText(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } })
}

export function applyFix(view: EditorView, { edits }: Fix): void {
  view.dispatch({ changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })) })
  view.focus()
}

export function select(view: EditorView, { start, end }: Range): void {
  view.dispatch({ selection: { anchor: start.offset, head: end.offset }, scrollIntoView: true })
  view.focus()
}
