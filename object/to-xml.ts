import { writeVerbatim } from '../normalize/write/verbatim.ts'
import type { LibvirtObject } from '../schemas/generated/objects.ts'
import { usualPrefix } from '../schemas/names.ts'
import type { ElementSlot, Slot } from '../schemas/shape.ts'
import type { Range } from '../xml/diagnostic.ts'
import { escapeXml } from '../xml/escape.ts'
import { type CheckedElement, checkObject } from './check.ts'
import { mappingOf } from './mapping.ts'
import { invalidObject, type PropertyPath } from './mistakes.ts'

const INDENT = '  '

/**
 * Prints an object as XML, in libvirt's order and layout. Adds no defaults.
 * Throws a VirXmlError that names each property which is unknown or has a wrong value.
 */
export function toXml(object: LibvirtObject): string {
  return xmlOf(object)
}

/** `toXml` for data of unknown type. `rangeAt` finds a property in the text that the data came from. */
export function xmlOf(data: unknown, rangeAt?: (path: PropertyPath) => Range): string {
  const { root, mistakes } = checkObject(data)
  if (!root) throw invalidObject(mistakes, rangeAt)
  return write(root, root.slot, '')
}

/** `slot` is narrowed by all attributes of the ancestors, since those can change the order. */
function write(element: CheckedElement, slot: ElementSlot, indent: string): string {
  if (element.foreign) return writeVerbatim(element.foreign, indent)
  const shape = slot.shapeFor(element.attributes)
  const attributes = ranked([...element.attributes], ([name]) => shape.attributes.get(name))
    .map(([name, value]) => ` ${name}='${escaped(value, /[\t\n\r]/g)}'`)
    .join('')
  const { sequence } = mappingOf(element.slot).widest
  const children = ranked(element.children, ({ slot: { name } }) =>
    sequence.has(name) ? undefined : shape.children.get(name),
  )
  const start = `${indent}<${slot.name}${attributes}${declarations(slot, children)}`
  const end = `</${slot.name}>\n`
  if (element.text !== '') return `${start}>${escaped(element.text, /\r/g)}${end}`
  if (children.length === 0 && !shape.notes.is.has('open-close')) return `${start}/>\n`
  if (children.length === 0 && shape.text) return `${start}>${end}`
  const content = children.map((child) =>
    write(child, shape.children.get(child.slot.name) ?? child.slot, indent + INDENT),
  )
  return `${start}>\n${content.join('')}${indent}${end}`
}

/** In libvirt's order. What has no slot comes last, in the order given. */
function ranked<Item>(items: readonly Item[], slotOf: (item: Item) => Slot | undefined): Item[] {
  const rankOf = (item: Item): number => slotOf(item)?.rank ?? Number.MAX_SAFE_INTEGER
  return items.toSorted((one, other) => rankOf(one) - rankOf(other))
}

/** `fragile` matches the white space that a parser would change unless it is escaped. */
function escaped(text: string, fragile: RegExp): string {
  return escapeXml(text).replace(fragile, (character) => `&#${character.charCodeAt(0)};`)
}

/** libvirt declares a namespace on the element whose children are the first to use it. */
function declarations(holder: ElementSlot, children: readonly CheckedElement[]): string {
  const namespaces = new Set(children.map(({ slot }) => slot.namespace))
  return [...namespaces]
    .map((uri) => (uri === '' || uri === holder.namespace ? '' : ` xmlns:${usualPrefix(uri)}='${uri}'`))
    .join('')
}
