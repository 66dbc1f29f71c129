import type { DocumentType } from '../../schemas/types.ts'
import { balanced } from '../../template/balance.ts'
import { type Branch, pathOfBranch } from '../../template/outline.ts'
import { type Rendering, render } from '../../template/render.ts'
import { spanAt } from '../../template/source-map.ts'
import type { Source } from '../../template/sources.ts'
import { type Plan, type Variant, variantOf } from '../../template/variants.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import { nameSpan, type Span } from '../../xml/tree.ts'
import type { CheckOptions } from '../check.ts'
import type { PlacedFinding } from '../levels.ts'
import { inspectRendering } from './inspect.ts'
import { relocated } from './relocate.ts'

/** A finding in one variant. It is reported only if every variant with its branch has it. */
export interface Suspect {
  /** The same for the same finding in another variant. */
  readonly key: string
  readonly finding: PlacedFinding
  readonly branch: Branch
  /** False if other stand-ins might make it go away. */
  readonly isCertain: boolean
  /** True if no other variant can make it go away either. */
  readonly isSettled: boolean
}

/** One variant with one round of stand-ins, checked. */
export interface Trial {
  readonly type: DocumentType | undefined
  readonly taken: Variant['taken']
  readonly malformed: readonly PlacedFinding[]
  readonly suspects: ReadonlyMap<string, Suspect>
  /** The branches that were printed, and looked at. */
  readonly inspected: readonly Branch[]
  /** Whether a span of the file is inside an element that had no place in this variant, and so was not looked into. */
  skips(span: Span): boolean
}

/** All the trials of a text together may read this many times its length, and this much more. */
const READINGS = 12
const ALLOWANCE = 1_000_000
/** What a trial costs beside its text, in characters. */
const OVERHEAD = 500
/** Pairing up tags costs as much as this many readings. */
const BALANCING = 3

const MOST_REMEMBERED = 32

const HAS_NO_PLACE = /^(repeated-|misplaced-|inapplicable-|conflicting-|undeclared-|wrong-namespace)/

/** Checks the variants of one template, each once, within a budget that grows in line with its length. */
export class Trials {
  readonly all: Trial[] = []
  readonly #source: Source
  readonly #top: Branch
  readonly #isPart: boolean
  readonly #options: CheckOptions
  readonly #byKey = new Map<string, Trial>()
  readonly #byBranch = new Map<Branch, readonly Trial[]>()
  readonly #budget: { left: number }

  constructor(source: Source, top: Branch, isPart: boolean, options: CheckOptions, budget: { left: number }) {
    this.#source = source
    this.#top = top
    this.#isPart = isPart
    this.#options = options
    this.#budget = budget
  }

  get isExhausted(): boolean {
    return this.#budget.left < 0 && this.all.length > 0
  }

  inFile(span: Span): Span {
    return this.#source.map.toSource(span)
  }

  /** The first of the trials so far that looked at a branch. */
  of(branch: Branch): readonly Trial[] {
    return this.#byBranch.get(branch) ?? []
  }

  /**
   * Runs a trial. If the plan's tags do not pair up, it takes the nearest variant whose tags do, keeping `dear` if it
   * can.
   */
  run(wanted: Branch, plan: Plan, round: number, dear?: Branch): Trial {
    const trial = this.#runAsPlanned(wanted, plan, round)
    if (trial.malformed.length === 0 || trial.taken.size === 0) return trial
    const { text } = this.#source
    const worth = (branch: Branch): number => (branch === dear ? 100 : this.of(branch).length > 0 ? 1 : 3)
    this.#budget.left -= text.length * BALANCING
    const taken = balanced(text, wanted, trial, worth)
    const other = this.#runAsPlanned(wanted, { kind: 'like', taken }, round)
    return other.malformed.length < trial.malformed.length ? other : trial
  }

  #runAsPlanned(wanted: Branch, plan: Plan, round: number): Trial {
    const variant = variantOf(this.#top, wanted, plan)
    this.#budget.left -= variant.taken.size + variant.stretches.length
    const key = `${variant.key}/${variant.stretches.some(({ kind }) => kind === 'hole') ? round : 0}`
    const trial = this.#byKey.get(key) ?? this.#check(variant, round)
    this.#byKey.set(key, trial)
    return trial
  }

  #check({ stretches, taken }: Variant, round: number): Trial {
    const rendering = render(this.#source.text, stretches, this.#isPart)
    this.#budget.left -= rendering.text.length + OVERHEAD
    const { type, malformed, certain, likely } = inspectRendering(rendering, round, this.#options)
    const suspects = [
      ...certain.map((finding) => this.#suspect(finding, rendering, true)),
      ...likely
        .filter((finding) => !this.#isBetweenAlternatives(finding, rendering))
        .map((finding) => this.#suspect(finding, rendering, false)),
    ]
    const skipped = suspects
      .filter(
        ({ finding: { code, node }, isCertain }) =>
          isCertain && node?.kind === 'element' && HAS_NO_PLACE.test(code),
      )
      .flatMap(({ finding }) => finding.element ?? [])
      .sort((one, other) => one.start - other.start)
    const skips = ({ start }: Span): boolean => {
      const element = spanAt(skipped, start)
      return element !== undefined && element.start + '<'.length < start && start < element.end
    }
    const isInspected = ({ parts: [first] }: Branch): boolean =>
      first === undefined || first.kind === 'choice' || !skips(this.inFile(first))
    const trial = {
      type,
      taken,
      malformed: malformed.map((finding) => relocated(finding, rendering.map, this.#source)),
      suspects: new Map(suspects.map((suspect) => [suspect.key, suspect])),
      inspected: malformed.length > 0 ? [] : [this.#top, ...[...taken.values()].filter(isInspected)],
      skips,
    }
    this.all.push(trial)
    for (const branch of trial.inspected) {
      const known = this.#byBranch.get(branch) ?? []
      if (known.length < MOST_REMEMBERED) this.#byBranch.set(branch, [...known, trial])
    }
    return trial
  }

  #branchAt({ start, end }: Span, { map, text }: Rendering): Branch {
    const firstWord = start + Math.max(text.slice(start, end).search(/\S/), 0)
    return map.pieceAt(firstWord)?.source.branch ?? this.#top
  }

  /** Two separate conditions may exclude each other, and it takes no trial to know that. */
  #isBetweenAlternatives({ span, related }: Finding, rendering: Rendering): boolean {
    if (!related) return false
    const [one, other] = [this.#branchAt(span, rendering), this.#branchAt(related, rendering)]
    return !pathOfBranch(one).includes(other) && !pathOfBranch(other).includes(one)
  }

  #suspect(found: Finding, rendering: Rendering, isCertain: boolean): Suspect {
    const { code, message, related } = found
    const own = this.#branchAt(found.span, rendering)
    // A branch that repeats an element which is always printed is wrong, whichever of the two comes first.
    const other = related && /^(duplicate|repeated)-/.test(code) ? this.#branchAt(related, rendering) : own
    const finding = relocated(found, rendering.map, this.#source)
    // The schema may word one mistake differently in each variant, but an element can lack several things.
    const what = !isCertain ? message : code.startsWith('missing-') ? message.split(/;| when /)[0] : ''
    // Of two elements where only one is allowed, the schema check blames the one with more mistakes.
    const place = code.startsWith('repeated-')
      ? Math.max(finding.span.start, finding.related?.start ?? 0)
      : finding.span.start
    const written = isCertain ? '' : found.fix?.edits.map((edit) => edit.text)
    return {
      key: `${place} ${what} ${written}`,
      finding,
      branch: pathOfBranch(other).includes(own) ? other : own,
      isCertain,
      isSettled:
        isCertain &&
        code.startsWith('unknown-') &&
        isMisspelling(found) &&
        hasFixedNames(found.node, own, rendering),
    }
  }
}

/** Without a likely spelling, the schema may only have read the parent as another kind of element. */
export function isMisspelling({ fix }: Finding): boolean {
  return fix?.title.startsWith('did you mean') === true
}

/** Whether a node and all around it have the same names in every variant that prints a branch. */
function hasFixedNames(node: Finding['node'], branch: Branch, { map }: Rendering): boolean {
  const path = pathOfBranch(branch)
  for (let step = node; step; step = step.parent) {
    const { start, end } = nameSpan(step)
    const piece = start < 0 ? undefined : map.copyHolding({ start: start - 1, end: end + 1 })
    if (!piece || !path.includes(piece.source.branch)) return false
  }
  return true
}

export function budgetFor(text: string): { left: number } {
  return { left: text.length * READINGS + ALLOWANCE }
}
