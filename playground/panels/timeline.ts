import type { EditorView } from '@codemirror/view'
import { groupBy } from '../../normalize/group.ts'
import { distributions, shipsAtLeast } from '../../probe/distributions.ts'
import { probe } from '../../probe/probe.ts'
import { formatRelease, parseRelease } from '../../schemas/releases.ts'
import { select, textIn } from '../code-editor.ts'
import { button, byId, listOfItems, make, showOutcome } from '../dom.ts'

export function showTimeline(input: EditorView, libvirt: string): void {
  showOutcome(byId('releases', HTMLDivElement), () => {
    const { minimum, features } = probe(textIn(input), { libvirt })
    const byRelease = [...groupBy(features, ({ since }) => parseRelease(since))].sort(
      ([one], [other]) => other - one,
    )
    const steps = byRelease.map(([release, arrivals]) => {
      const rows = listOfItems(arrivals, ({ label, range, supported }) => [
        button(`${label}, line ${range.start.line}${supported ? '' : ` (lost in ${libvirt})`}`, () =>
          select(input, range),
        ),
      ])
      return make(
        'li',
        arrivals.every(({ supported }) => supported) ? '' : 'error',
        make('strong', '', formatRelease(release)),
        make('ul', '', ...rows),
      )
    })
    const shipping = distributions.filter((one) => shipsAtLeast(one, minimum)).map(({ name }) => name)
    return [
      make('p', 'headline', `This document needs libvirt ${minimum} or newer`),
      make('p', '', `New enough: ${shipping.join(', ')}`),
      make('ol', 'timeline', ...steps),
    ]
  })
}
