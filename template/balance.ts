import { type Branch, type Choice, pathOfBranch } from './outline.ts'
import type { Variant } from './variants.ts'

/** One way through a template up to some point, and the state of its XML there. */
interface Walk {
  /** The names of the open elements, each after a '/'. */
  readonly open: string
  readonly depth: number
  /** A tag or comment that is not finished yet. */
  readonly pending: string
  readonly errors: number
  /** How far it has strayed from the variant that was asked for. */
  readonly cost: number
  readonly latest: Step | undefined
}

interface Step {
  readonly branch: Branch
  readonly before: Step | undefined
}

/** Only so many walks are carried on past each choice, which keeps the search linear. */
const MOST_WALKS = 16
const LONGEST_PENDING = 4096
const DEEPEST = 100
const MARKUP =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(\/?)([\w:.-]+)(?![\w:.-])((?:'[^'<]*'|"[^"<]*"|[^'"<>])*)>/sy
const ATTRIBUTE = /(?<![\w:.-])([A-Za-z][\w:.-]*)\s*=\s*(?:'[^']*'|"[^"]*")/g

/**
 * The branches to take so that tags pair up, as near to a given variant as possible. If several conditions each hold
 * a start tag for one shared end tag, exactly one must be true, and few plans find that by chance. `worth` says how
 * much is lost by giving up one of the variant's branches.
 */
export function balanced(
  text: string,
  wanted: Branch,
  { taken }: Pick<Variant, 'taken'>,
  worth: (branch: Branch) => number,
): Map<Choice, Branch> {
  const path = pathOfBranch(wanted)
  const needed = new Map(path.map((branch) => [branch.choice, branch]))
  const throughChoice = (choice: Choice, walks: readonly Walk[]): Walk[] => {
    const preferred = taken.get(choice) ?? choice.branches.at(-1)
    const forced = needed.get(choice)
    const onward = (forced ? [forced] : choice.branches).flatMap((branch) => {
      const price = preferred && branch !== preferred ? worth(preferred) : 0
      return through(
        branch,
        walks.map(({ open, depth, pending, errors, cost, latest }) => ({
          open,
          depth,
          pending,
          errors,
          cost: cost + price,
          latest: { branch, before: latest },
        })),
      )
    })
    return likeliest(onward)
  }
  const through = ({ parts }: Branch, start: readonly Walk[]): readonly Walk[] =>
    parts.reduce((walks, part) => {
      if (part.kind === 'choice') return throughChoice(part, walks)
      return walks.map((walk) =>
        after(walk, part.kind === 'text' ? text.slice(part.start, part.end) : undefined),
      )
    }, start)

  const start = { open: '', depth: 0, pending: '', errors: 0, cost: 0, latest: undefined }
  const ends = through(path.at(-1) ?? wanted, [start])
  const [best] = likeliest(ends.map((walk) => ({ ...walk, errors: walk.errors + walk.depth })))
  const branches = new Map<Choice, Branch>()
  for (let step = best?.latest; step; step = step.before)
    if (step.branch.choice) branches.set(step.branch.choice, step.branch)
  return branches
}

/**
 * The best walk into each state. An extra start tag shows only much later, so walks with fewer open elements come
 * first.
 */
function likeliest(walks: Walk[]): Walk[] {
  const byState = new Map<string, Walk>()
  walks.sort((one, other) => one.errors - other.errors || one.depth - other.depth || one.cost - other.cost)
  for (const walk of walks) {
    const state = `${walk.open} ${walk.pending}`
    if (!byState.has(state)) byState.set(state, walk)
    if (byState.size === MOST_WALKS) break
  }
  return [...byState.values()]
}

/** A walk after some literal text, or after a hole. */
function after(walk: Walk, literal: string | undefined): Walk {
  const text = walk.pending + (literal ?? (/^<\/?$/.test(walk.pending) ? '_' : ' '))
  let { open, depth, errors } = walk
  let at = text.indexOf('<')
  for (; at >= 0; at = text.indexOf('<', MARKUP.lastIndex)) {
    MARKUP.lastIndex = at
    const [found, slash, name, rest = ''] = MARKUP.exec(text) ?? []
    if (!found && (/[!?]/.test(text.charAt(at + 1)) || !text.includes('<', at + 1))) break
    if (!found) {
      errors++
      MARKUP.lastIndex = at + 1
    } else if (slash) {
      const isInnermost = open.endsWith(`/${name}`)
      const place = isInnermost ? open.lastIndexOf('/') : open.lastIndexOf(`/${name}/`)
      const closed = isInnermost ? 1 : place < 0 ? 0 : open.slice(place).split('/').length - 1
      errors += Math.abs(closed - 1)
      depth -= closed
      if (place >= 0) open = open.slice(0, place)
    } else if (name) {
      errors += repeatsIn(rest)
      if (!rest.endsWith('/') && depth < DEEPEST) [open, depth] = [`${open}/${name}`, depth + 1]
    }
  }
  const pending = at < 0 ? '' : text.slice(at, at + LONGEST_PENDING)
  // A repeated attribute counts at once, or walks that have one would crowd out the others within a long tag.
  errors += repeatsIn(pending) - repeatsIn(walk.pending)
  return { open, depth, pending, errors, cost: walk.cost, latest: walk.latest }
}

function repeatsIn(tag: string): number {
  if (tag.indexOf('=') === tag.lastIndexOf('=') || tag.startsWith('<!')) return 0
  const names = Array.from(tag.matchAll(ATTRIBUTE), ([, name]) => name)
  return names.length - new Set(names).size
}
