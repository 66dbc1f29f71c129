import { words } from '../schemas/notes.ts'
import { type ElementSlot, type Shape, shapeOf, slotOf } from '../schemas/shape.ts'
import { detectType } from '../schemas/types.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import { topElements } from '../template/fragment.ts'
import { likeliestHomes } from '../template/homes.ts'
import type { TemplateOptions } from '../template/options.ts'
import { overviewOf } from '../template/view.ts'
import { shorten } from '../validate/messages/words.ts'
import type { XmlDocument } from '../xml/document.ts'
import { childElements, findAttribute, nameSpan, ownText, type Span, type XmlElement } from '../xml/tree.ts'

export interface OutlineEntry {
  readonly name: string
  readonly span: Span
  readonly nameSpan: Span
  readonly children: readonly OutlineEntry[]
}

/** For an element without a key, these settings describe it best. */
const TELLING = [
  'name',
  '@name',
  'target/@dev',
  'source/@network',
  'source/@bridge',
  '@model',
  'model/@type',
  '@type',
  '@mode',
]

function writtenAt(element: XmlElement, path: string): string | undefined {
  const [steps = '', attribute] = path.split('@')
  let holder: XmlElement | undefined = element
  for (const step of steps.split('/').filter(Boolean))
    holder = holder && childElements(holder).find(({ name }) => name === step)
  return holder && (attribute ? findAttribute(holder, attribute)?.value : ownText(holder))?.trim()
}

function labelOf(element: XmlElement, shape: Shape): string {
  const keys = [...(shape.notes.key?.split(',').map(words) ?? []), ...TELLING.map((path) => [path])]
  const isSecret = shape.notes.is.has('secret')
  const identity = keys
    .map((key) => key.map((path) => writtenAt(element, path)))
    .find((values) => values.every(Boolean))
  const text = shape.text && !isSecret ? ownText(element).trim() : ''
  return `${element.name} ${shorten(text || (identity?.join(' ') ?? ''))}`.trim()
}

function entryFor(element: XmlElement, slot: ElementSlot): OutlineEntry {
  const shape = shapeOf(slot, element)
  const children = childElements(element).flatMap((child) => {
    const childSlot = slotOf(shape, child)
    return childSlot ? [entryFor(child, childSlot)] : []
  })
  return { name: labelOf(element, shape), span: element, nameSpan: nameSpan(element), children }
}

function slotOfTop(element: XmlElement): ElementSlot | undefined {
  const type = detectType(element)
  if (type) return rootSlotOf(element, type)
  const [home] = likeliestHomes([element])
  return home && slotOf(home.shape, element)
}

/** A file's elements, named by what identifies them: "disk vda". Of a template, those of its first branches. */
export function outline(file: XmlDocument, reading: TemplateOptions = {}): OutlineEntry[] {
  return topElements(overviewOf(file, reading)).flatMap((element) => {
    const slot = slotOfTop(element)
    return slot ? [entryFor(element, slot)] : []
  })
}
