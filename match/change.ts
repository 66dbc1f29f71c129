import { type ModelNode, TEXT } from '../normalize/model.ts'
import { childrenInOrder } from '../normalize/write/order.ts'
import type { Range } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { escapeXml } from '../xml/escape.ts'
import { rangeOf } from '../xml/locate.ts'
import type { Span, XmlElement } from '../xml/tree.ts'
import type { ChangeKind, Difference } from './difference.ts'
import { settingNotes } from './identity.ts'
import { pathTo, stepTo } from './path.ts'
import { readableSizes } from './sizes.ts'

export interface Change {
  /** `missing` is in the desired document only, and `extra` in the actual one only. */
  kind: ChangeKind
  /** An XPath, such as /domain/devices/disk[target/@dev='vda']/driver/@cache. */
  path: string
  /** A canonical value, or elements as one line of XML. Secrets are masked. */
  desired?: string
  actual?: string
  /** For a size that changed: both values with a unit, such as '4 GiB'. */
  sizes?: { desired: string; actual: string }
  /** In the desired document; for what it does not spell out, the element that would hold it. */
  range: Range
  actualRange: Range
}

export interface Documents {
  readonly desired: XmlDocument
  readonly actual: XmlDocument
}

const MASK = '********'

/** One side of a change. */
interface Side {
  readonly value?: string | undefined
  readonly span: Span
}

export function describeChange(difference: Difference, documents: Documents): Change {
  const [desired, actual] = [
    sideOf(difference, 'desired', documents),
    sideOf(difference, 'actual', documents),
  ]
  const sizes = readableSizes(difference)
  return {
    kind: difference.kind,
    path: pathOfPart(difference),
    ...(desired.value !== undefined && { desired: desired.value }),
    ...(actual.value !== undefined && { actual: actual.value }),
    ...(sizes && { sizes }),
    range: rangeOf(documents.desired, desired.span),
    actualRange: rangeOf(documents.actual, actual.span),
  }
}

function pathOfPart({ actual, part }: Difference): string {
  if ('setting' in part) return pathTo(actual, part.setting)
  if ('child' in part) return `${pathTo(actual)}/${stepTo(part.child)}`
  if ('foreign' in part) return `${pathTo(actual)}/${(part.foreign.actual ?? part.foreign.desired)?.name}`
  const [name, other] = new Set(part.sequences.actual.map((node) => node.name))
  return `${pathTo(actual)}/${other === undefined ? name : '*'}`
}

function sideOf(difference: Difference, side: keyof Documents, documents: Documents): Side {
  const { [side]: node, kind, part } = difference
  if ('setting' in part) {
    const span = node.setting(part.setting)?.source?.xml ?? spanOf(node)
    return { value: shownValue(node, part.setting), span }
  }
  if ('sequences' in part) {
    const children = part.sequences[side]
    const value = children.map((child) => inline(child, documents[side])).join(' ')
    return { value, span: spanOf(children[0] ?? node) }
  }
  if ('foreign' in part) {
    const element = part.foreign[side]
    return { value: element && oneLine(documents[side], element), span: element ?? spanOf(node) }
  }
  const hasChild = (kind === 'missing') === (side === 'desired')
  if (!hasChild) return { span: spanOf(node) }
  return { value: inline(part.child, documents[side]), span: spanOf(part.child) }
}

function spanOf(node: ModelNode): Span {
  return node.source?.xml ?? (node.parent ? spanOf(node.parent) : { start: 0, end: 0 })
}

function isSecret(node: ModelNode | undefined): boolean {
  return node !== undefined && (node.shape?.notes.is.has('secret') || isSecret(node.parent))
}

/** A setting's value for a report. */
export function shownValue(node: ModelNode, setting: string): string | undefined {
  const isMasked = settingNotes(node, setting)?.is.has('secret') || (setting === TEXT && isSecret(node))
  return isMasked && node.has(setting) ? MASK : node.get(setting)
}

function oneLine({ text }: XmlDocument, { start, end }: XmlElement): string {
  return text.slice(start, end).replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space))
}

function inline(node: ModelNode, document: XmlDocument): string {
  const shown = (setting: string): string => escapeXml(shownValue(node, setting) ?? '')
  const names = new Set([...(node.shape?.attributes.keys() ?? []), ...node.settings.map(({ name }) => name)])
  const attributes = [...names].map((name) =>
    name !== TEXT && node.has(name) ? ` ${name}='${shown(name)}'` : '',
  )
  const content = [
    shown(TEXT),
    ...childrenInOrder(node).map((child) => inline(child, document)),
    ...(node.verbatim ?? []).map((element) => oneLine(document, element)),
  ].join('')
  return `<${node.name}${attributes.join('')}${content === '' ? '/>' : `>${content}</${node.name}>`}`
}
