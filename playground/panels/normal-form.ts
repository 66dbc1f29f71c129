import { Compartment, EditorState } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { additionsIn } from '../../editor/additions.ts'
import { inspect } from '../../normalize/inspect.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import { isError } from '../../xml/failure.ts'
import { parseXml } from '../../xml/parse.ts'
import type { Span } from '../../xml/tree.ts'
import { createEditor, replaceText } from '../code-editor.ts'
import { byId, listOfItems, make } from '../dom.ts'

const marks = new Compartment()
const output = createEditor('output', 'The normal form', EditorState.readOnly.of(true), marks.of([]))
const added = Decoration.mark({ class: 'added' })
const LONGEST_EXCERPT = 70

function show(xml: string, additions: readonly Span[]): void {
  replaceText(output, xml)
  const decorations = Decoration.set(
    additions.map(({ start, end }) => added.range(start, end)),
    true,
  )
  output.dispatch({ effects: marks.reconfigure(EditorView.decorations.of(decorations)) })
}

export function showNormalForm(text: string, libvirt: string): void {
  const document = parseXml(text)
  const inspection = inspect(document, { libvirt, secure: true })
  const refusals = inspection.findings.filter(isError)
  const notes = byId('losses', HTMLDivElement)
  if (!inspection.model || refusals.length > 0) {
    show('', [])
    notes.replaceChildren(
      make('p', 'headline error', 'libvirt would refuse this document'),
      make('ul', '', ...listOfItems(refusals, ({ message }) => [message])),
    )
    return
  }
  show(inspection.xml, additionsIn(inspection))
  const excerpt = ({ node, span }: Finding): string =>
    text
      .slice((node ?? span).start, (node ?? span).end)
      .replace(/\s+/g, ' ')
      .slice(0, LONGEST_EXCERPT)
  const losses = listOfItems(inspection.findings, (finding) => [
    ...(finding.severity === 'warning' ? [make('code', 'dropped', excerpt(finding))] : []),
    make('span', '', finding.message),
  ])
  const legend = make(
    'p',
    '',
    make('code', 'added', 'Green'),
    ` is what libvirt adds.${losses.length > 0 ? '' : ' Nothing is dropped.'}`,
  )
  notes.replaceChildren(legend, make('ul', '', ...losses))
}
