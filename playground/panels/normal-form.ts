import { Compartment, EditorState } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { additionsIn } from '../../editor/additions.ts'
import { inspect } from '../../normalize/inspect.ts'
import type { Finding } from '../../xml/diagnostic.ts'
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

export function showNormalForm(text: string, target: Target): void {
  const document = parseXml(text)
  const inspection = inspect(document, { ...target, secure: true })
  const refusals = inspection.findings.filter(isError)
  const notes = byId('losses', HTMLDivElement)
  const refused = (headline: string): Node[] => [
    make('p', 'headline error', headline),
    make(
      'ul',
      '',
      ...listOfItems(toDiagnostics(document, refusals), ({ range, message }) => [
        `Line ${range.start.line}: ${message}`,
      ]),
    ),
  ]
  if (!inspection.model) {
    show('', [])
    notes.replaceChildren(...refused('libvirt cannot read this document.'))
    return
  }
  show(inspection.xml, additionsIn(inspection))
  const excerpt = ({ node, span }: Finding): string =>
    text
      .slice((node ?? span).start, (node ?? span).end)
      .replace(/\s+/g, ' ')
      .slice(0, LONGEST_EXCERPT)
  const losses = listOfItems(
    inspection.findings.filter((finding) => !isError(finding)),
    (finding) => [
      ...(finding.severity === 'warning' ? [make('code', 'dropped', excerpt(finding))] : []),
      make('span', '', toDiagnostics(document, [finding])[0]?.message ?? ''),
    ],
  )
  const legend = make(
    'p',
    '',
    make('code', 'added', 'Green'),
    ` is what libvirt adds.${losses.length > 0 ? '' : ' Nothing is dropped.'}`,
  )
  notes.replaceChildren(
    ...(refusals.length > 0
      ? refused('libvirt would refuse this document. The form above is a best effort.')
      : []),
    legend,
    make('ul', '', ...losses),
  )
}
