import { Compartment, EditorState } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { additionsIn } from '../../editor/additions.ts'
import { inspect } from '../../normalize/inspect.ts'
import { writeDocument } from '../../normalize/write/write.ts'
import type { Diagnostic, Finding } from '../../xml/diagnostic.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { isError } from '../../xml/failure.ts'
import { toDiagnostics } from '../../xml/locate.ts'
import { parseXml } from '../../xml/parse.ts'
import type { Span } from '../../xml/tree.ts'
import { copy, disable, onPress } from '../actions.ts'
import { createEditor, replaceText, textIn } from '../code-editor.ts'
import { byId, listOfItems, make } from '../dom.ts'
import type { Target } from '../target.ts'

const marks = new Compartment()
const output = createEditor('output', 'The normal form', EditorState.readOnly.of(true), marks.of([]))
const added = Decoration.mark({ class: 'added' })
const LONGEST_EXCERPT = 70

onPress('copy-normal', () => copy(textIn(output), 'The normal form is copied.'))

function show(xml: string, additions: readonly Span[]): void {
  replaceText(output, xml)
  disable('copy-normal', xml ? undefined : 'This document has no normal form to copy.')
  const decorations = Decoration.set(
    additions.map(({ start, end }) => added.range(start, end)),
    true,
  )
  output.dispatch({ effects: marks.reconfigure(EditorView.decorations.of(decorations)) })
}

function refusalNotes(headline: string, refusals: readonly Diagnostic[]): Node[] {
  const rows = listOfItems(refusals, ({ range, message }) => [`Line ${range.start.line}: ${message}`])
  return [make('p', 'headline error', headline), make('ul', '', ...rows)]
}

function lossNotes(document: XmlDocument, findings: readonly Finding[]): Node[] {
  const excerpt = ({ node, span }: Finding): string =>
    document.text
      .slice((node ?? span).start, (node ?? span).end)
      .replace(/\s+/g, ' ')
      .slice(0, LONGEST_EXCERPT)
  const rows = listOfItems(findings, (finding) => [
    ...(finding.severity === 'warning' ? [make('code', 'dropped', excerpt(finding))] : []),
    ...toDiagnostics(document, [finding]).map(({ message }) => make('span', '', message)),
  ])
  const legend = ` is what libvirt adds.${rows.length > 0 ? '' : ' Nothing is dropped.'}`
  return [make('p', '', make('code', 'added', 'Green'), legend), make('ul', '', ...rows)]
}

export function showNormalForm(text: string, target: Target): void {
  const document = parseXml(text)
  const inspection = inspect(document, { ...target, secure: true })
  const refusals = toDiagnostics(document, inspection.findings.filter(isError))
  const notes = byId('losses', HTMLDivElement)
  if (!inspection.model) {
    show('', [])
    notes.replaceChildren(...refusalNotes('libvirt cannot read this document.', refusals))
    return
  }
  show(writeDocument(inspection.model), additionsIn(inspection))
  notes.replaceChildren(
    ...lossNotes(
      document,
      inspection.findings.filter((finding) => !isError(finding)),
    ),
  )
  if (refusals.length > 0)
    notes.prepend(
      ...refusalNotes('libvirt would refuse this document. The form above is a best effort.', refusals),
    )
}
