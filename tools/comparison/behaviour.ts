import type { Pattern } from '../../relaxng/pattern.ts'
import { generateFor } from '../generator/generator.ts'
import { mutate } from '../generator/mutations.ts'
import { PathFilter } from '../generator/places.ts'
import { Random } from '../generator/random.ts'
import { isSample, type Sample, toElement } from '../generator/sample.ts'
import { shrink } from '../generator/shrink.ts'
import { type Target, targetsOf } from '../generator/targets.ts'
import { exampleValues } from '../generator/values.ts'
import { Judge, type Objection } from './judge.ts'

export type Side = 'ours' | 'upstream'

export interface ComparisonOptions {
  readonly filter?: PathFilter | undefined
  readonly seed?: number | undefined
  /** How many random documents are made for each target, each with its mutations. */
  readonly count?: number | undefined
}

export interface Disagreement extends Objection {
  readonly rejectedBy: Side
  /** Minimal documents of different shapes. */
  readonly examples: Sample[]
  /** Further paths at which the same definition objects in the same way. */
  readonly alsoAt: string[]
}

export interface Coverage {
  targets: number
  /** The paths of targets for which no document that their own grammar accepts could be made. */
  readonly unreached: string[]
}

export interface Comparison {
  readonly disagreements: Disagreement[]
  readonly coverage: Record<Side, Coverage>
  readonly documents: number
}

const MUTATIONS_PER_DOCUMENT = 3
const SHRINKS_PER_PLACE = 12
const RICHNESSES = [0.1, 0.3, 0.6, 0.95]

/** Makes documents from each grammar, and finds those on which their verdicts differ. */
export function compareBehaviour(
  grammars: Record<Side, Pattern>,
  options: ComparisonOptions = {},
): Comparison {
  const { filter = new PathFilter(), seed = 1, count = 2 } = options
  const trial = new Trial(grammars, filter)
  const random = new Random(seed)
  const explore = (side: Side): Coverage => {
    const coverage: Coverage = { targets: 0, unreached: [] }
    for (const target of targetsOf(grammars[side], filter)) {
      coverage.targets++
      if (!tryFocused(trial, side, target, random)) coverage.unreached.push(target.path)
      for (let round = 0; round < count; round++) tryVaried(trial, side, target, random)
    }
    return coverage
  }
  const coverage = { upstream: explore('upstream'), ours: explore('ours') }
  return { disagreements: trial.disagreements(), coverage, documents: trial.documents }
}

/** Tries the smallest document for a target with each of its values; says whether its own grammar takes them. */
function tryFocused(trial: Trial, side: Side, target: Target, random: Random): boolean {
  const { kind } = target.pattern
  const values =
    kind === 'data' || kind === 'value' || kind === 'text' ? exampleValues(target.pattern) : [undefined]
  return values
    .map((value) => trial.run(generateFor(target, random, { value }).root, true)[side])
    .includes(true)
}

function tryVaried(trial: Trial, side: Side, target: Target, random: Random): void {
  const generated = generateFor(target, random, { richness: random.pick(RICHNESSES) })
  const { ours, upstream } = trial.run(generated.root)
  for (let round = 0; ours && upstream && round < MUTATIONS_PER_DOCUMENT; round++) {
    trial.run(mutate(generated, trial.judges[side].top, random))
  }
}

/** Runs documents past both grammars, and keeps the disagreements. */
class Trial {
  readonly judges: Record<Side, Judge>
  documents = 0
  private readonly filter: PathFilter
  private readonly shrinks = new Map<string, number>()
  private readonly found = new Map<string, Disagreement>()

  constructor(grammars: Record<Side, Pattern>, filter: PathFilter) {
    this.judges = { ours: new Judge(grammars.ours), upstream: new Judge(grammars.upstream) }
    this.filter = filter
  }

  /** What a `minimal` document disagrees on is kept even outside the filter, since it hides all inside. */
  run(document: Sample, minimal = false): Record<Side, boolean> {
    this.documents++
    const verdicts = this.verdictsOn(document)
    if (verdicts.ours !== verdicts.upstream)
      this.record(document, verdicts.ours ? 'upstream' : 'ours', minimal)
    return verdicts
  }

  disagreements(): Disagreement[] {
    const distinct: Disagreement[] = []
    for (const each of [...this.found.values()].sort((one, other) => one.path.length - other.path.length)) {
      const twin = distinct.find((earlier) => haveOneCause(earlier, each))
      if (twin) twin.alsoAt.push(each.path)
      else distinct.push(each)
    }
    return distinct.sort((one, other) => one.path.localeCompare(other.path, 'en'))
  }

  private verdictsOn(document: Sample): Record<Side, boolean> {
    const root = toElement(document)
    return { ours: this.judges.ours.accepts(root), upstream: this.judges.upstream.accepts(root) }
  }

  private record(document: Sample, rejectedBy: Side, minimal: boolean): void {
    const judge = this.judges[rejectedBy]
    const keyOf = ({ path, to }: Objection): string => `${rejectedBy} ${to} ${path}`
    const objection = judge.objection(document)
    const key = keyOf(objection)
    const shrinks = this.shrinks.get(key) ?? 0
    if (!minimal && !this.filter.touches(objection.path)) return
    if (shrinks >= (objection.to === 'name' ? 1 : SHRINKS_PER_PLACE)) return
    this.shrinks.set(key, shrinks + 1)

    const example = shrink(document, (candidate) => {
      const verdicts = this.verdictsOn(candidate)
      return (
        verdicts.ours !== verdicts.upstream &&
        !verdicts[rejectedBy] &&
        keyOf(judge.objection(candidate)) === key
      )
    })
    const disagreement = this.found.get(key) ?? { ...objection, rejectedBy, examples: [], alsoAt: [] }
    this.found.set(key, disagreement)
    const shape = shapeOf(example, objection)
    if (!disagreement.examples.some((other) => shapeOf(other, objection) === shape))
      disagreement.examples.push(example)
  }
}

function haveOneCause(one: Disagreement, other: Disagreement): boolean {
  const summary = ({ rejectedBy, to, path }: Disagreement): string =>
    `${rejectedBy} ${to} ${path.split('/').at(-1)}`
  return summary(one) === summary(other) && one.place.isLike(other.place)
}

/** Tells examples apart: by the value at fault, or else by their names. */
function shapeOf(sample: Sample, objection: Objection): string {
  const children = sample.children.filter(isSample).map((child) => shapeOf(child, objection))
  if (objection.to === 'value') {
    const attribute = sample.attributes.find(({ localName }) => objection.path.endsWith(`@${localName}`))
    return (attribute?.value.trim() ?? '') + children.join('')
  }
  const attributes = sample.attributes.map(({ localName }) => localName)
  return `${sample.localName}(${attributes.sort()};${children.sort()})`
}
