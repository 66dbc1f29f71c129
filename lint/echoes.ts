import { partOf } from '../normalize/context.ts'
import type { Finding } from '../xml/diagnostic.ts'
import { isError } from '../xml/failure.ts'
import type { XmlAttribute, XmlElement } from '../xml/tree.ts'

type Node = XmlElement | XmlAttribute

function elementOf(node: Node): XmlElement {
  return node.kind === 'element' ? node : node.parent
}

function isWithin(node: Node | undefined, places: ReadonlySet<Node | undefined>): boolean {
  for (let outer = node; outer; outer = outer.parent) if (places.has(outer)) return true
  return false
}

const ABOUT_ADDRESSES = ['invalid-address', 'duplicate-address', 'no-free-address']
const ABOUT_THE_GUEST = ['missing-setting', 'unknown-reference', 'changed-setting']

/** The codes of the findings that this mistake can cause elsewhere in the document. */
function farEffects({ node, code }: Finding): string[] {
  const part = node && partOf(node)
  if (!node || part?.parent?.name !== 'devices') return [...ABOUT_THE_GUEST, 'conflicting-settings']
  const movesDevices =
    part.name === 'controller' || code === 'unknown-element' || elementOf(node).name === 'address'
  return [
    ...(movesDevices ? ABOUT_ADDRESSES : []),
    ...(node === part || node.name === 'type' ? ABOUT_THE_GUEST : []),
  ]
}

/** Of libvirt's refusals and losses, those that are not just the result of a mistake against the schema. */
export function withoutEchoes(findings: readonly Finding[], mistakes: readonly Finding[]): Finding[] {
  const errors = mistakes.filter(isError)
  // The parser's warning about a prefix has said why the element is dropped.
  if (errors.length === 0) {
    const warned = new Set(mistakes.flatMap(({ node }) => node ?? []))
    return findings.filter((one) => isError(one) || !one.node || !warned.has(one.node))
  }
  const parts = brokenParts(errors)
  if ([...parts].some(({ name, parent }) => !parent || name === 'os' || name === 'devices')) return []
  const effects = new Set(['unknown-content', ...errors.flatMap(farEffects)])
  return findings.filter(({ node, code }) => node && !parts.has(partOf(node)) && !effects.has(code))
}

/** The devices and sections that have an error. */
export function brokenParts(findings: readonly Finding[]): Set<XmlElement> {
  const parts = new Set<XmlElement>()
  for (const finding of findings) if (finding.node && isError(finding)) parts.add(partOf(finding.node))
  return parts
}

/** Leaves out the remarks on a device or section that has an error, since the error may be their cause. */
export function besideErrors(remarks: readonly Finding[], findings: readonly Finding[]): readonly Finding[] {
  if (remarks.length === 0) return remarks
  const broken = brokenParts(findings)
  return remarks.filter(({ node }) => !node || !broken.has(partOf(node)))
}

/** One finding for each place: a trap's finding replaces all others about its node, or about anything inside it. */
export function merged(traps: readonly Finding[], others: readonly Finding[]): Finding[] {
  if (traps.length + others.length === 0) return []
  const places = new Set<Node | undefined>()
  const first = traps.filter(({ node }) => !places.has(node) && places.add(node))
  const overruled = new Set(first.filter((trap) => isError(trap) || trap.fix?.safe).map(({ node }) => node))
  const kept = others.filter((other) => !isWithin(other.node, isError(other) ? overruled : places))
  const refused = brokenParts(kept)
  const errorPlaces = new Set(kept.filter(isError).map(({ node }) => node))
  // If a device is refused, it does not matter what libvirt would drop from it.
  const isMoot = (finding: Finding): boolean =>
    !isError(finding) && finding.node !== undefined && refused.has(partOf(elementOf(finding.node)))
  return [
    ...first.filter(({ node }) => !errorPlaces.has(node)),
    ...kept.filter((finding) => !isMoot(finding)),
  ]
}
