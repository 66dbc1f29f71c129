import type { EditorView } from '@codemirror/view'
import type { Change } from '../../match/change.ts'
import { diff } from '../../match/diff.ts'
import { match } from '../../match/match.ts'
import { select, textIn } from '../code-editor.ts'
import { button, byId, listOfItems, make, showOutcome } from '../dom.ts'
import type { Target } from '../target.ts'

interface Side {
  /** The command's word for it. */
  readonly label: string
  readonly view: EditorView
}

/** As the command prints them: each at its line in the desired document, or in the actual one if only that has it. */
function changeRows(changes: readonly Change[], ours: Side, theirs: Side): HTMLUListElement {
  const value = ({ label }: Side, text: string | undefined): Node =>
    make('span', 'side', `${label}: `, text === undefined ? '(absent)' : make('code', '', text || "''"))
  const rows = listOfItems(changes, ({ kind, path, desired, actual, range, actualRange }) => {
    const [{ view }, place] = kind === 'extra' ? [theirs, actualRange] : [ours, range]
    return [
      button(`${kind}, line ${place.start.line}`, () => select(view, place), 'warning'),
      make('code', '', path),
      value(ours, desired),
      value(theirs, actual),
    ]
  })
  return make('ul', '', ...rows)
}

export function showMatches(fragment: EditorView, input: EditorView): void {
  showOutcome(byId('matches', HTMLDivElement), () => {
    const { matches, nearest } = match(textIn(fragment), textIn(input))
    const verdict =
      ['No match', 'One match'][matches.length] ?? `${matches.length} matches; add what tells one apart`
    const found = make('ul', '', ...listOfItems(matches, ({ xml }) => [make('pre', '', xml)]))
    const closest = nearest
      ? [
          make('p', '', `The nearest is ${nearest.path}:`),
          changeRows(
            nearest.changes,
            { label: 'fragment', view: fragment },
            { label: 'document', view: input },
          ),
        ]
      : []
    return [make('p', 'headline', verdict), found, ...closest]
  })
}

export function showDrift(desired: EditorView, actual: EditorView, target: Target): void {
  showOutcome(byId('changes', HTMLDivElement), () => {
    if (textIn(actual).trim() === '') return ['Nothing to compare yet.']
    const { equal, changes, diagnostics = [] } = diff(textIn(desired), textIn(actual), target)
    const notes = listOfItems(diagnostics, ({ document, range, message }) => [
      make('small', 'explanation', `${document}, line ${range.start.line}: ${message}`),
    ])
    const count = `${changes.length} ${changes.length === 1 ? 'change' : 'changes'}`
    return [
      make(
        'p',
        'headline',
        equal ? 'No drift: defining your document would change nothing' : `Drift: ${count}`,
      ),
      changeRows(changes, { label: 'desired', view: desired }, { label: 'actual', view: actual }),
      make('ul', '', ...notes),
    ]
  })
}
