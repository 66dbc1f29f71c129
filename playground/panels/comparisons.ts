import type { Change } from '../../match/change.ts'
import { diff } from '../../match/diff.ts'
import { match } from '../../match/match.ts'
import { byId, listOfItems, make, showOutcome } from '../dom.ts'

function changeRows(changes: readonly Change[], theirs: string): HTMLUListElement {
  const side = (name: string, value: string | undefined): (Node | string)[] =>
    value === undefined ? [] : [make('span', 'side', `${name}: `, make('code', '', value))]
  const rows = listOfItems(changes, ({ kind, path, desired, actual }) => [
    make('strong', 'warning', kind),
    make('code', '', path),
    ...side('wanted', desired),
    ...side(theirs, actual),
  ])
  return make('ul', '', ...rows)
}

export function showMatches(fragment: string, text: string): void {
  showOutcome(byId('matches', HTMLDivElement), () => {
    const { matches, nearest } = match(fragment, text)
    const verdict =
      ['No match', 'One match'][matches.length] ?? `${matches.length} matches; add what tells one apart`
    const found = make('ul', '', ...listOfItems(matches, ({ xml }) => [make('pre', '', xml)]))
    const closest = nearest
      ? [make('p', '', `The nearest is ${nearest.path}:`), changeRows(nearest.changes, 'found')]
      : []
    return [make('p', 'headline', verdict), found, ...closest]
  })
}

export function showDrift(desired: string, actual: string, libvirt: string): void {
  showOutcome(byId('changes', HTMLDivElement), () => {
    if (actual.trim() === '') return ['Nothing to compare yet.']
    const { equal, changes } = diff(desired, actual, { libvirt })
    return [
      make('p', 'headline', equal ? 'No drift: defining your document would change nothing' : 'Drift'),
      changeRows(changes, 'actual'),
    ]
  })
}
