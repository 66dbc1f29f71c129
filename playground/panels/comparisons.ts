import type { EditorView } from '@codemirror/view'
import { diff } from '../../match/diff.ts'
import { match } from '../../match/match.ts'
import { textIn } from '../code-editor.ts'
import { byId, listOfItems, make, showOutcome } from '../dom.ts'
import type { Target } from '../target.ts'
import { caveatRows, changeRows, counted } from './changes.ts'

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
    const abi = byId('abi', HTMLInputElement).checked
    const { equal, changes, diagnostics } = diff(textIn(desired), textIn(actual), { ...target, abi })
    const [same, different] = abi
      ? ['The guest would see the same machine', 'libvirt would refuse a migration or a restore']
      : ['No drift: defining your document would change nothing', 'Drift']
    return [
      make('p', 'headline', equal ? same : `${different}: ${counted(changes)}`),
      changeRows(changes, { label: 'desired', view: desired }, { label: 'actual', view: actual }),
      caveatRows(diagnostics),
    ]
  })
}
