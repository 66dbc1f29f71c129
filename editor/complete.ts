import type { Host } from '../hosts/host.ts'
import { usualName } from '../schemas/names.ts'
import type { Release } from '../schemas/releases.ts'
import type { ValueShape } from '../schemas/shape/values.ts'
import type { ElementSlot } from '../schemas/shape.ts'
import { isMadeUp } from '../template/fragment.ts'
import type { TemplateOptions } from '../template/options.ts'
import { viewAt } from '../template/view.ts'
import type { XmlDocument } from '../xml/document.ts'
import { childElements, type Span } from '../xml/tree.ts'
import { type Cursor, cursorAt } from './cursor.ts'
import { archAround, hostValues } from './host-values.ts'
import { childSlotsOf, holderOf, isOnOffer, lineageOf, lineageOfElement, shapeAt } from './shapes.ts'

export interface Completion {
  readonly label: string
  readonly kind: 'element' | 'attribute' | 'value'
  readonly description: string | undefined
  /** What it replaces. */
  readonly span: Span
  /** The text to insert, cut where the user has something to fill in. */
  readonly pieces: readonly string[]
}

/** What may be written at an offset, in the order in which libvirt prints it. `file` is parsed as if it were plain. */
export function complete(
  file: XmlDocument,
  offset: number,
  release: Release,
  hosts: readonly Host[] = [],
  reading: TemplateOptions = {},
): Completion[] {
  const view = viewAt(file, offset, reading)
  const cursor = view && cursorAt(view.document, offset)
  if (!cursor) return []
  const { document, reserved } = view
  const { start, end } = cursor.word
  // The view has blanks where the file has template syntax, which must not be replaced.
  if (document.text.slice(start, end) !== file.text.slice(start, end)) return []
  const quote = reserved?.test("'") ? '"' : "'"
  return completionsAt(cursor, document, release, hosts).map((one) =>
    one.kind === 'value' ? one : { ...one, pieces: one.pieces.map((piece) => piece.replaceAll("'", quote)) },
  )
}

function completionsAt(
  cursor: Cursor,
  document: XmlDocument,
  release: Release,
  hosts: readonly Host[],
): Completion[] {
  const span = cursor.word
  if (cursor.kind === 'end-tag') {
    const closing = document.text[span.end] === '>' ? '' : '>'
    const { parent } = cursor
    return parent && !isMadeUp(parent)
      ? [
          {
            label: parent.name,
            kind: 'element',
            description: undefined,
            span,
            pieces: [parent.name + closing],
          },
        ]
      : []
  }
  if (cursor.kind === 'element') {
    const parent = holderOf(undefined, cursor.parent)
    const text = cursor.tag === 'absent' && parent ? shapeAt(parent)?.text : undefined
    const names = text && hostValues(hosts, `${parent?.parent?.name}/${parent?.name}`, archAround(parent))
    return [...valuesOn(text, names, release, span), ...elementsAt({ ...cursor, parent }, release)]
  }
  const { name, attributes } = cursor.tag
  const parent = holderOf(name, cursor.parent)
  const edited = cursor.kind === 'value' ? cursor.attribute : document.text.slice(span.start, span.end)
  // What is not written yet, or is being written, must leave its alternatives open.
  const shape = childSlotsOf(parent)
    .find((slot) => slot.name === name)
    ?.shapeFor({ get: (key) => (key === edited ? '' : (attributes.get(key) ?? '')) })
  if (cursor.kind === 'value') {
    const names = hostValues(
      hosts,
      `${parent?.name}/${name}/@${edited}`,
      attributes.get('arch') ?? archAround(parent),
    )
    return valuesOn(shape?.attributes.get(edited)?.value, names, release, span)
  }
  const holder = lineageOf(name, attributes, parent)
  const hasValue = /^\s*=/.test(document.text.slice(span.end, span.end + 8))
  return [...(shape?.attributes.values() ?? [])]
    .filter(
      (slot) =>
        (slot.name === edited || !attributes.has(slot.name)) && isOnOffer(slot.notes, release, holder),
    )
    .map((slot) => ({
      label: slot.name,
      kind: 'attribute',
      description: slot.notes.documentation,
      span,
      pieces: hasValue ? [slot.name] : [`${slot.name}='`, "'"],
    }))
}

/** What the hosts have, where they know, and otherwise what the grammar lists. */
function valuesOn(
  values: ValueShape | undefined,
  ofHosts: readonly string[] | undefined,
  release: Release,
  span: Span,
): Completion[] {
  const listed = [...(values?.listed ?? [])].filter(([, notes]) => isOnOffer(notes, release, undefined))
  return (ofHosts ?? listed.map(([value]) => value)).map((value) => ({
    label: value,
    kind: 'value',
    description: values?.listed.get(value)?.documentation,
    span,
    pieces: [value],
  }))
}

function elementsAt(
  { parent, word: span, tag }: Cursor & { kind: 'element' },
  release: Release,
): Completion[] {
  const holder = parent && lineageOfElement(parent)
  const present = new Set(
    (parent ? childElements(parent) : []).filter(({ start }) => start !== span.start - 1).map(usualName),
  )
  return childSlotsOf(parent)
    .filter((slot) => (slot.repeats || !present.has(slot.name)) && isOnOffer(slot.notes, release, holder))
    .map((slot) => {
      const pieces = tag === 'whole' ? [slot.name] : markupFor(slot, release, tag === 'absent' ? '<' : '')
      return { label: slot.name, kind: 'element', description: slot.notes.documentation, span, pieces }
    })
}

/** An element with its required attributes. A private character marks the gaps until the text is cut there. */
function markupFor(slot: ElementSlot, release: Release, lead: string): string[] {
  const gap = '\uE000'
  const { attributes, children, text, open } = slot.widestShape
  const wanted = [...attributes.values()].filter(
    ({ required, notes }) => required && isOnOffer(notes, release, undefined),
  )
  const start = `${lead}${slot.name}${wanted.map(({ name }) => ` ${name}='${gap}'`).join('')}`
  const isEmpty = children.size === 0 && !text && !open
  const rest = isEmpty
    ? `${wanted.length === 0 && attributes.size > 0 ? ` ${gap}` : ''}/>`
    : `>${gap}</${slot.name}>`
  return (start + rest).split(gap)
}

/** The snippet notation that language servers and CodeMirror share. Not for values, which it would not escape. */
export function asSnippet({ pieces }: Completion): string {
  return pieces.map((piece, index) => (index === 0 ? '' : `\${${index}}`) + piece).join('')
}
