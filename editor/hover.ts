import { parseUnsigned } from '../normalize/values/numbers.ts'
import { kindNameOf, kindOf } from '../normalize/values/read.ts'
import { bytesPerUnit, readableSize } from '../normalize/values/sizes.ts'
import { explain } from '../probe/explain.ts'
import { documentUse, type FeatureUse, usesBelow } from '../schemas/features.ts'
import { usualName } from '../schemas/names.ts'
import { formatRelease, parseRelease } from '../schemas/releases.ts'
import type { Shape } from '../schemas/shape.ts'
import { detectType } from '../schemas/types.ts'
import { isMadeUp } from '../template/fragment.ts'
import type { TemplateOptions } from '../template/options.ts'
import { viewAt } from '../template/view.ts'
import type { XmlDocument } from '../xml/document.ts'
import {
  childElements,
  findAttribute,
  ownText,
  type Span,
  type XmlAttribute,
  type XmlElement,
} from '../xml/tree.ts'
import { containerAt } from './cursor.ts'
import { shapeAt } from './shapes.ts'

export interface Hover {
  readonly span: Span
  readonly title: string
  /** Plain text, a paragraph each. */
  readonly lines: readonly string[]
  readonly manual: string | undefined
}

function nodeUnder(document: XmlDocument, offset: number): XmlElement | XmlAttribute | undefined {
  const isUnder = ({ start, end }: Span): boolean => start <= offset && offset < end
  const container = containerAt(document, offset)
  const element = (container ? childElements(container) : [document.root]).find(
    (child) => child && isUnder(child),
  )
  if (element) return element.attributes.find(isUnder) ?? element
  return container && (offset === container.contentEnd || shapeAt(container)?.text) ? container : undefined
}

function usesAt(node: XmlElement | XmlAttribute): FeatureUse[] {
  const type = node.kind === 'element' && !node.parent ? detectType(node) : undefined
  const outer = node.parent ? usesAt(node.parent) : type ? [documentUse(type)] : []
  return usesBelow(outer, node.kind === 'element' ? usualName(node) : `@${node.name}`)
}

/** The size that an element gives, in the unit that reads best. */
function sizeInWords(element: XmlElement, shape: Shape): string | undefined {
  const slots = [...shape.attributes.values()]
  const written = (name: string | undefined): string | undefined => findAttribute(element, name ?? '')?.value
  const sized = slots.find(({ notes, value }) => kindOf(notes, value)?.size)
  const size = sized
    ? kindOf(sized.notes, sized.value)?.size
    : shape.text && kindOf(shape.notes, shape.text)?.size
  const amount = parseUnsigned((sized ? written(sized.name) : ownText(element)) ?? '', 10)
  const scale =
    size &&
    bytesPerUnit(
      written(slots.find(({ notes, value }) => kindNameOf(notes, value) === 'unit')?.name) ??
        size.assumedUnit,
    )
  return amount !== undefined && scale ? `Size: ${readableSize(amount * scale)}` : undefined
}

/** `file` is parsed as if it were plain XML. */
export function hover(file: XmlDocument, offset: number, reading: TemplateOptions = {}): Hover | undefined {
  const document = viewAt(file, offset, reading)?.document
  const node = document && nodeUnder(document, offset)
  const element = node?.kind === 'attribute' ? node.parent : node
  const shape = element && shapeAt(element)
  const slot = node?.kind === 'attribute' ? shape?.attributes.get(node.name) : shape
  if (!node || !element || !shape || !slot || isMadeUp(node)) return undefined
  const isLiteral = file.text.startsWith(document.text.slice(element.start, element.end), element.start)
  const { expected, values, manual, removed, ...general } = explain(usesAt(node))
  const { documentation = general.description, assumed, default: fallback = assumed } = slot.notes
  const since = formatRelease(Math.max(slot.notes.since, parseRelease(general.since) ?? 0))
  const own = values.find(({ value }) => value === (node.kind === 'attribute' ? node.value : ownText(node)))
  // A `type` narrows its own element's shape, and would list only itself.
  const listed = ('value' in slot ? slot.value : slot.text)?.listed
  const allowed = values
    .filter(({ value }) => listed?.size === 1 || listed?.has(value))
    .map(({ value }) => value)
  const lines = [
    documentation,
    own?.description && `${own.value}: ${own.description}`,
    isLiteral && sizeInWords(element, shape),
    allowed.length > 0 && `Values: ${allowed.join(', ')}`,
    expected && `Takes ${expected}.`,
    fallback && `Default: ${fallback}`,
    `Since libvirt ${since}${own && own.since !== general.since ? `; '${own.value}' since ${own.since}` : ''}${removed ? `; removed in ${removed}` : ''}`,
  ].filter((line) => typeof line === 'string')
  const title = node.kind === 'element' ? `<${node.name}>` : `${node.name} of <${element.name}>`
  return {
    span:
      node.kind === 'attribute'
        ? node
        : { start: node.start, end: node.contentEnd === node.end ? node.contentStart : node.end },
    title,
    lines: lines.filter(Boolean),
    manual,
  }
}
