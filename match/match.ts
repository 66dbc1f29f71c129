import { inspect } from '../normalize/inspect.ts'
import { usualName } from '../schemas/names.ts'
import type { ElementSlot } from '../schemas/shape.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import { maskedText } from '../validate/secrets.ts'
import type { Finding, Range } from '../xml/diagnostic.ts'
import type { Input, Limits, XmlDocument } from '../xml/document.ts'
import { failure } from '../xml/failure.ts'
import { pathOf, rangeOf } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import type { XmlElement } from '../xml/tree.ts'
import { type Change, describeChange } from './change.ts'
import { compare } from './compare.ts'
import type { Difference } from './difference.ts'
import { placesBelow } from './places.ts'
import { type Candidate, candidatesIn, placesFor } from './subset/candidates.ts'
import { type Distinction, distinctionsAmong } from './subset/distinctions.ts'
import { excerpt } from './subset/excerpt.ts'
import { FragmentNode, unknownName } from './subset/fragment.ts'
import { subsetPolicy } from './subset/policy.ts'

export interface MatchOptions {
  limits?: Limits | undefined
}

export interface Match {
  /** The whole element as it stands in the document. */
  xml: string
  path: string
  range: Range
  /** Where there are several matches: what tells this one from the others. */
  distinctions?: Distinction[]
}

export interface MatchResult {
  matches: Match[]
  /** Where there is no match: the most similar element, its secrets masked, and how it differs. */
  nearest?: Pick<Match, 'xml' | 'path' | 'range'> & { changes: Change[] }
}

/** Finds the elements of a document that have all that a fragment says. Throws a VirXmlError for bad input. */
export function match(fragment: Input, document: Input, options: MatchOptions = {}): MatchResult {
  const [desired, actual] = [parseXml(fragment, options.limits), parseXml(document, options.limits)]
  const inspection = inspect(actual, { secure: true })
  const slot = inspection.model && actual.root && rootSlotOf(actual.root, inspection.type)
  if (!inspection.model || !actual.root || !slot) {
    throw failure('unreadable-document', actual, inspection.findings, 'in the document')
  }
  const wanted = readFragment(desired, slot)
  const judged = candidatesIn(actual.root, slot, inspection.model, wanted.name).map((one) =>
    judge(wanted, one),
  )
  const found = judged.filter(({ differences }) => differences.length === 0)
  const located = (element: XmlElement, text: string): Match => ({
    xml: excerpt(text, element),
    path: pathOf(element),
    range: rangeOf(actual, element),
  })
  const distinctions = found.length > 1 ? distinctionsAmong(found.flatMap(({ views }) => views[0] ?? [])) : []
  const matches = found.map(({ element }, index) => ({
    ...located(element, actual.text),
    ...(distinctions[index] && { distinctions: distinctions[index] }),
  }))
  if (matches.length > 0 || judged.length === 0) return { matches }
  const { element, differences } = judged.reduce(nearer)
  const changes = differences.map((difference) => describeChange(difference, { desired, actual }))
  return { matches, nearest: { ...located(element, maskedText(actual)), changes } }
}

function readFragment(document: XmlDocument, within: ElementSlot): FragmentNode {
  const { root } = document
  const findings: Finding[] = [...document.findings]
  if (root && findings.length === 0) {
    const slots = placesFor(within, usualName(root))
    if (slots.length > 0) {
      const fragment = new FragmentNode(root, slots, findings)
      if (findings.length === 0) return fragment
    } else
      findings.push(
        unknownName(root, `a <${within.name}> holds no <${root.name}>`, placesBelow(within).keys()),
      )
  }
  throw failure('invalid-fragment', document, findings, 'in the fragment')
}

interface Judged extends Candidate {
  readonly differences: readonly Difference[]
}

function judge(desired: FragmentNode, candidate: Candidate): Judged {
  const byView = candidate.views.map(
    (actual): Judged => ({
      ...candidate,
      differences: compare({ desired, actual }, subsetPolicy),
    }),
  )
  return byView.reduce(nearer)
}

/** A missing element counts for more than a value that differs. */
function distance({ differences }: Judged): number {
  return differences.reduce(
    (sum, { part }) => sum + ('child' in part ? 1.5 + part.child.settings.length : 1),
    0,
  )
}

function nearer(first: Judged, second: Judged): Judged {
  return distance(second) < distance(first) ? second : first
}
