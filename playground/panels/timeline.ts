import type { EditorView } from '@codemirror/view'
import { groupBy } from '../../normalize/group.ts'
import { probe } from '../../probe/probe.ts'
import { formatRelease, parseRelease } from '../../schemas/releases.ts'
import { select, textIn } from '../code-editor.ts'
import { button, byId, listOfItems, make, showOutcome } from '../dom.ts'
import type { Target } from '../target.ts'

const MOST_LINES = 8

export function showTimeline(input: EditorView, target: Target): void {
  showOutcome(byId('releases', HTMLDivElement), () => {
    const { minimum, minimumQemu, distributions, features } = probe(textIn(input), target)
    const byRelease = [
      ...groupBy(
        features.filter(({ ofQemu }) => !ofQemu),
        ({ since }) => parseRelease(since),
      ),
    ].sort(([one], [other]) => other - one)
    const steps = byRelease.map(([release, arrivals]) => {
      const rows = listOfItems([...groupBy(arrivals, ({ label }) => label)], ([label, uses]) => {
        const lost = uses.every(({ supported }) => supported) ? '' : ` (lost in ${target.libvirt})`
        const lines = uses
          .slice(0, MOST_LINES)
          .flatMap(({ range }, index) => [
            index > 0 ? ', ' : '',
            button(`${range.start.line}`, () => select(input, range)),
          ])
        const more = uses.length > MOST_LINES ? ` and ${uses.length - MOST_LINES} more` : ''
        return [`${label}, ${uses.length > 1 ? 'lines' : 'line'} `, ...lines, more, lost]
      })
      return make(
        'li',
        arrivals.every(({ supported }) => supported) ? '' : 'error',
        make('strong', '', formatRelease(release)),
        make('ul', '', ...rows),
      )
    })
    const fitting = distributions.filter(({ fits }) => fits).map(({ name }) => name)
    const lacks = features
      .filter(({ ofQemu }) => ofQemu)
      .map(({ label, range }) => make('p', 'error', `Line ${range.start.line}: ${label}`))
    const qemu = minimumQemu ? `, and QEMU ${minimumQemu} or newer` : ''
    return [
      make('p', 'headline', `This document needs libvirt ${minimum} or newer${qemu}`),
      ...lacks,
      make('p', '', `New enough: ${fitting.join(', ') || 'none of the known distributions'}`),
      make('ol', 'timeline', ...steps),
    ]
  })
}
