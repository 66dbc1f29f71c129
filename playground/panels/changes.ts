import type { EditorView } from '@codemirror/view'
import type { Change } from '../../match/change.ts'
import type { Diagnostic } from '../../xml/diagnostic.ts'
import { select } from '../code-editor.ts'
import { button, listOfItems, make } from '../dom.ts'

export interface Side {
  /** The command's word for it. */
  readonly label: string
  readonly view: EditorView
}

/** As the command prints them: each at its line in the desired document, or in the actual one if only that has it. */
export function changeRows<Row extends Change>(
  changes: readonly Row[],
  ours: Side,
  theirs: Side,
  more: (change: Row) => Node[] = () => [],
): HTMLUListElement {
  const value = ({ label }: Side, text: string | undefined): Node =>
    make('span', 'side', `${label}: `, text === undefined ? '(absent)' : make('code', '', text || "''"))
  const rows = listOfItems(changes, (change) => {
    const { kind, path, range, actualRange } = change
    const { desired, actual } = change.sizes ?? change
    const [{ view }, place] = kind === 'extra' ? [theirs, actualRange] : [ours, range]
    return [
      button(`${kind}, line ${place.start.line}`, () => select(view, place), 'warning'),
      make('code', '', path),
      value(ours, desired),
      value(theirs, actual),
      ...more(change),
    ]
  })
  return make('ul', '', ...rows)
}

/** What libvirt would drop or refuse in the documents that were compared. */
export function caveatRows(
  diagnostics: readonly (Diagnostic & { document: string })[] = [],
): HTMLUListElement {
  const rows = listOfItems(diagnostics, ({ document, range, message }) => [
    make('small', 'explanation', `${document}, line ${range.start.line}: ${message}`),
  ])
  return make('ul', '', ...rows)
}

export function counted({ length }: readonly Change[]): string {
  return `${length} ${length === 1 ? 'change' : 'changes'}`
}
