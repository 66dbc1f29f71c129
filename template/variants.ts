import type { Span } from '../xml/tree.ts'
import { type Branch, type Choice, pathOfBranch, type Stretch } from './outline.ts'
import { spanAt } from './source-map.ts'

/** How to decide the choices that nothing else decides. */
export type Plan =
  /** The last branch of each, which is empty unless there is an 'else'. */
  | { readonly kind: 'least' }
  /** The plans numbered from 0 up to `tourLength` take every branch between them. */
  | { readonly kind: 'tour'; readonly number: number }
  | { readonly kind: 'mixed'; readonly seed: number }
  /** As an earlier variant did. */
  | { readonly kind: 'like'; readonly taken: ReadonlyMap<Choice, Branch> }

/** One way in which a template can come out. */
export interface Variant {
  readonly stretches: readonly Stretch[]
  readonly taken: ReadonlyMap<Choice, Branch>
  /** The same for variants that take the same branches. */
  readonly key: string
}

/** The numbers of the tour that go to one branch of a choice. */
interface Leg extends Span {
  readonly branch: Branch
}

const tourLengths = new WeakMap<Branch, number>()
const legsByChoice = new WeakMap<Choice, Leg[]>()

/** How many variants it takes to print every branch. Choices side by side are toured together, so it stays small. */
export function tourLength(branch: Branch): number {
  const length =
    tourLengths.get(branch) ??
    branch.parts.reduce(
      (most, part) => Math.max(most, part.kind === 'choice' ? (legsOf(part).at(-1)?.end ?? 1) : 1),
      1,
    )
  tourLengths.set(branch, length)
  return length
}

function legsOf(choice: Choice): Leg[] {
  let end = 0
  const legs =
    legsByChoice.get(choice) ??
    choice.branches.map((branch) => {
      end += tourLength(branch)
      return { branch, start: end - tourLength(branch), end }
    })
  legsByChoice.set(choice, legs)
  return legs
}

/** The variant of `top` that prints the wanted branch, and follows the plan elsewhere. */
export function variantOf(top: Branch, wanted: Branch, plan: Plan): Variant {
  const needed = new Map(pathOfBranch(wanted).map((branch) => [branch.choice, branch]))
  const stretches: Stretch[] = []
  const taken = new Map<Choice, Branch>()
  let key = ''
  let random = plan.kind === 'mixed' ? plan.seed : 0

  /** A branch, and the number of the tour inside it. */
  const decide = (choice: Choice, number: number): [Branch | undefined, number] => {
    const { branches } = choice
    const known = needed.get(choice) ?? (plan.kind === 'like' ? plan.taken.get(choice) : undefined)
    if (known) return [known, number]
    if (plan.kind === 'mixed') {
      random = (Math.imul(random, 0x9e3779b1) + 0x7f4a7c15) >>> 0
      return [branches[(random >>> 16) % branches.length], 0]
    }
    if (plan.kind !== 'tour') return [branches.at(-1), 0]
    const legs = legsOf(choice)
    const rest = number % (legs.at(-1)?.end ?? 1)
    const leg = spanAt(legs, rest)
    return [leg?.branch, rest - (leg?.start ?? 0)]
  }
  const print = ({ parts }: Branch, number: number): void => {
    for (const part of parts) {
      if (part.kind !== 'choice') {
        stretches.push(part)
        continue
      }
      const [branch, rest] = decide(part, number)
      if (!branch) continue
      taken.set(part, branch)
      key += `${branch.index} `
      print(branch, rest)
    }
  }
  print(top, plan.kind === 'tour' ? plan.number : 0)
  return { stretches, taken, key }
}
