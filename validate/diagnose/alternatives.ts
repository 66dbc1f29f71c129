import type { Pattern } from '../../relaxng/pattern.ts'
import { valueShape } from '../../schemas/shape/values.ts'
import { costOf, costs, elementOf, isCheaper, type Mistake, type Named, siteOf } from './mistake.ts'

/** The mistakes that an element has if one alternative of a choice was meant. */
interface Reading {
  readonly mistakes: readonly Mistake[]
  readonly bySite: ReadonlyMap<string, Mistake>
}

/** A reading that was not chosen, with the mistakes that only it has. */
interface Rival extends Reading {
  readonly extra: readonly Mistake[]
  readonly obstacle: Mistake | undefined
}

/** Keeps the work for each mistake bounded where an element has thousands. */
const MAX_MISFITS = 16

/** Picks the closest alternative, and notes on each of its mistakes what the others would have allowed. */
export function closestAlternative(alternatives: readonly (readonly Mistake[])[]): readonly Mistake[] {
  if (alternatives.length < 2) return alternatives[0] ?? []
  const readings = alternatives.map(readingOf)
  const ranked = readings
    .map(({ mistakes, bySite }) => {
      const weighed = mistakes.map((mistake) => weigh(mistake, readings))
      return { mistakes: weighed, bySite, cost: costOf(weighed) }
    })
    .sort((a, b) => Number(isCheaper(b.cost, a.cost)) - Number(isCheaper(a.cost, b.cost)))
  const [best, ...others] = ranked
  if (!best) return []
  const rivals = others.map((reading) => rivalOf(reading, best))
  return best.mistakes.map((mistake) => rivals.reduce(learnFrom, mistake))
}

function readingOf(mistakes: readonly Mistake[]): Reading {
  return { mistakes, bySite: new Map(mistakes.map((mistake) => [mistake.site, mistake])) }
}

function rivalOf({ mistakes, bySite }: Reading, best: Reading): Rival {
  const extra = mistakes.filter((mistake) => {
    const shared = best.bySite.get(mistake.site)
    return !shared || (shared.kind !== mistake.kind && isSetting(mistake))
  })
  const setting = extra.filter(isSetting).sort((a, b) => a.node.start - b.node.start)[0]
  const obstacle = setting ?? extra.find(({ kind }) => kind !== 'missing') ?? extra[0]
  return { mistakes, bySite, extra, obstacle }
}

function isEnumerated(content: Pattern): boolean {
  return !valueShape(content).free
}

/** Whether a mistake would go away with one of a list of values, as for `type`. */
export function isSetting(mistake: Mistake): boolean {
  if (mistake.kind === 'value') return mistake.fitting.every(isEnumerated)
  if (mistake.kind !== 'missing') return false
  return mistake.options.every(({ kind, content }) => kind === 'attribute' && isEnumerated(content))
}

/** Whether a reading looked at the site of a mistake and found nothing wrong. */
function accepts(reading: Reading, { site, node }: Mistake): boolean {
  if (reading.bySite.has(site)) return false
  for (let scope: Named | undefined = node; scope; scope = scope.parent) {
    const kind = reading.bySite.get(siteOf(scope))?.kind
    if (kind === 'unexpected' || kind === 'repeated' || kind === 'postponed') return false
  }
  return true
}

/**
 * Reprices a wrong value that another alternative accepts, here or in a nested choice. Such a value is "selecting".
 */
function weigh(mistake: Mistake, readings: readonly Reading[]): Mistake {
  if (mistake.kind !== 'value' || !isSetting(mistake)) return mistake
  const cost = mistake.node.localName === 'type' ? costs.selectingType : costs.selectingValue
  const selecting = readings.some(
    (reading) => reading.bySite.get(mistake.site)?.cost === cost || accepts(reading, mistake),
  )
  return selecting ? { ...mistake, cost } : mistake
}

/** Whether a rival goes against a value chosen on the element of the mistake, or further out. */
function contradicts({ obstacle }: Rival, { node }: Mistake): boolean {
  return (
    obstacle !== undefined && isSetting(obstacle) && elementOf(obstacle.node).start <= elementOf(node).start
  )
}

function learnFrom(mistake: Mistake, rival: Rival): Mistake {
  const { extra, obstacle } = rival
  const same = rival.bySite.get(mistake.site)
  if (same && contradicts(rival, mistake)) return mistake
  if (mistake.kind === 'value' && same?.kind === 'value') {
    const fitting = extra.length === 0 ? union(mistake.fitting, same.fitting) : mistake.fitting
    const more = same.allowed.map(({ content, misfits }) => ({
      content,
      misfits: [...misfits, ...extra.slice(0, MAX_MISFITS)],
    }))
    return { ...mistake, fitting, allowed: [...mistake.allowed, ...more] }
  }
  const instead = same ?? (extra.length === 1 ? extra[0] : undefined)
  if (mistake.kind === 'missing' && instead?.kind === 'missing' && instead.node === mistake.node) {
    if (extra.some(({ kind }) => kind !== 'missing')) return mistake
    const options = same && extra.length > 0 ? mistake.options : union(mistake.options, instead.options)
    return { ...mistake, options, allowed: union(mistake.allowed, instead.allowed) }
  }
  if (!obstacle || !accepts(rival, mistake)) return mistake
  return { ...mistake, obstacles: [...(mistake.obstacles ?? []), withValuesFor(mistake, obstacle)] }
}

/** Extends an obstacle to every value that would remove the mistake, whatever else that value would need. */
function withValuesFor(mistake: Mistake, obstacle: Mistake): Mistake {
  if (obstacle.kind !== 'value' || obstacle.allowed.length < 2) return obstacle
  const helpful = obstacle.allowed.filter(({ misfits }) => accepts(readingOf(misfits), mistake))
  return { ...obstacle, fitting: helpful.map(({ content }) => content) }
}

function union<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  return [...new Set([...first, ...second])]
}
