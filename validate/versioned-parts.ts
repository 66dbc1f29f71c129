import { existsIn, formatRelease, type Lifetime, OLDEST_RELEASE, type Release } from '../schemas/releases.ts'
import type { Shape } from '../schemas/shape.ts'
import type { DocumentType } from '../schemas/types.ts'
import { rootSlotOf, visitKnown } from '../schemas/visit.ts'
import type { Finding } from '../xml/diagnostic.ts'
import {
  findAttribute,
  nameSpan,
  type Span,
  valueSpan,
  type XmlAttribute,
  type XmlElement,
} from '../xml/tree.ts'
import { quote, tag } from './messages/words.ts'

/** A part of a document that libvirt added later than the element that holds it, or removed earlier. */
export interface VersionedPart extends Lifetime {
  /** As messages name it: `<crypto>`, `io='io_uring' of <driver>`. */
  readonly label: string
  readonly node: XmlElement | XmlAttribute
  readonly span: Span
}

const ALWAYS: Lifetime = { since: OLDEST_RELEASE, removed: Number.POSITIVE_INFINITY }

function within(outer: Lifetime, inner: Lifetime): Lifetime {
  return { since: Math.max(outer.since, inner.since), removed: Math.min(outer.removed, inner.removed) }
}

function isNarrower(inner: Lifetime, outer: Lifetime): boolean {
  return inner.since > outer.since || inner.removed < outer.removed
}

/** If an element exists only for one `type`, it arrived with that type, and messages name the type. */
function typeLifetime(element: XmlElement, shape: Shape): Lifetime {
  const slot = shape.attributes.get('type')
  const value = slot?.value.listed.get(findAttribute(element, 'type')?.value ?? '')
  return slot && value ? within(slot.notes, value) : ALWAYS
}

export function versionedParts(root: XmlElement, type: DocumentType): VersionedPart[] {
  const parts: VersionedPart[] = []
  const lifetimes = new Map<XmlElement | undefined, Lifetime>()
  const typed = new Map<XmlElement | undefined, Lifetime>()
  const slot = rootSlotOf(root, type)
  if (!slot) return parts
  visitKnown(root, slot, {
    element(node, shape): boolean {
      const outer = typed.get(node.parent) ?? ALWAYS
      const own = within(outer, shape.notes)
      if (isNarrower(own, outer)) parts.push({ ...own, label: tag(node.name), node, span: nameSpan(node) })
      lifetimes.set(node, own)
      typed.set(node, within(own, typeLifetime(node, shape)))
      return true
    },
    value({ node, text, notes, values }): void {
      const element = node.kind === 'element' ? node : node.parent
      const outer = (node.name === 'type' ? lifetimes : typed).get(element) ?? ALWAYS
      const named = within(outer, notes)
      const valued = within(named, values.listed.get(text) ?? ALWAYS)
      if (isNarrower(valued, named)) {
        const label =
          node === element
            ? `${quote(text)} in ${tag(node.name)}`
            : `${node.name}=${quote(text)} of ${tag(element.name)}`
        parts.push({ ...valued, label, node, span: valueSpan(node) })
      } else if (isNarrower(named, outer)) {
        parts.push({
          ...named,
          label: `${quote(node.name)} of ${tag(element.name)}`,
          node,
          span: nameSpan(node),
        })
      }
    },
  })
  return parts
}

/** The span of the element that loses its whole meaning without this part. */
function reachOf({ node }: VersionedPart): Span {
  return node.kind === 'attribute' && node.name === 'type' ? node.parent : node
}

/** The outermost parts that a release lacks. Each gets the newest `since` of anything inside it. */
export function partsLackingIn(parts: readonly VersionedPart[], release: Release): VersionedPart[] {
  const outermost: VersionedPart[] = []
  const lacking = parts.filter((part) => !existsIn(part, release))
  for (const part of lacking.sort((one, other) => reachOf(one).start - reachOf(other).start)) {
    const last = outermost.at(-1)
    if (!last || reachOf(part).start >= reachOf(last).end) outermost.push(part)
  }
  return outermost
}

/** The parts must be sorted and must not overlap, as `partsLackingIn` gives them. */
export function isInside({ start }: Span, parts: readonly VersionedPart[]): boolean {
  for (let low = 0, high = parts.length; low < high; ) {
    const middle = (low + high) >>> 1
    const part = parts[middle]
    if (!part || start < reachOf(part).start) high = middle
    else if (start >= reachOf(part).end) low = middle + 1
    else return true
  }
  return false
}

export function unsupportedFeature(
  { label, since, removed, node, span }: VersionedPart,
  release: Release,
): Finding {
  const message =
    release < since
      ? `${label} needs libvirt ${formatRelease(since)}`
      : `${label} was removed in libvirt ${formatRelease(removed)}`
  return { code: 'unsupported-feature', severity: 'error', message, node, span }
}
