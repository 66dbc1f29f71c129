import type { LibvirtObject, ObjectOfType } from '../schemas/generated/objects.ts'
import { usualName } from '../schemas/names.ts'
import type { ElementSlot } from '../schemas/shape.ts'
import { type DocumentType, detectType, resolveType } from '../schemas/types.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import { unknownRoot } from '../validate/messages/root.ts'
import { quote, tag } from '../validate/messages/words.ts'
import { isFatal } from '../xml/codes.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { Input, Limits, XmlDocument } from '../xml/document.ts'
import { failure } from '../xml/failure.ts'
import { parseXml } from '../xml/parse.ts'
import {
  childElements,
  findAttribute,
  hasChildElement,
  nameSpan,
  ownText,
  valueSpan,
  type XmlAttribute,
  type XmlElement,
  type XmlNode,
} from '../xml/tree.ts'
import { readForeign } from './foreign-xml.ts'
import { mappingOf, SEQUENCE_KEY, type ValueProperty, type Variant } from './mapping.ts'
import { MOST_MISTAKES } from './mistakes.ts'
import { scalarOf } from './scalars.ts'
import { advice, valueMistake } from './values.ts'

export interface ToObjectOptions {
  /** Demands this document type, and gives the result its exact TypeScript type. */
  type?: DocumentType | undefined
  limits?: Limits | undefined
}

/**
 * Reads a document into a plain object that survives JSON, such as `{ domain: { name: 'web' } }`.
 * Adds no defaults, and keeps comments only inside <metadata>.
 * Throws a VirXmlError for any setting that the object could not hold.
 */
export function toObject<Type extends DocumentType>(
  input: Input,
  options: ToObjectOptions & { type: Type },
): ObjectOfType[Type]
export function toObject(input: Input, options?: ToObjectOptions): LibvirtObject
export function toObject(input: Input, options: ToObjectOptions = {}): LibvirtObject {
  const type = resolveType(options.type)
  return readObject(parseXml(input, options.limits), type).object
}

export function readObject(
  document: XmlDocument,
  type?: DocumentType,
): { object: LibvirtObject; droppedComments: boolean } {
  const { root, findings } = document
  if (!root || findings.some(isFatal)) throw failure('unreadable-document', document, findings)
  const slot = rootSlotOf(root, type ?? detectType(root))
  if (!slot) throw failure('unreadable-document', document, [unknownRoot(root, type)])
  const reader = new ElementReader(document.text)
  const object = { [slot.name]: reader.read(root, slot) }
  if (reader.findings.length > 0) throw failure('unconvertible-document', document, reader.findings)
  return { object, droppedComments: reader.droppedComments || document.children.some(isRemark) }
}

function isRemark({ kind }: XmlNode): boolean {
  return kind === 'comment' || kind === 'instruction'
}

type Fields = Record<string, unknown>

class ElementReader {
  readonly findings: Finding[] = []
  droppedComments = false
  readonly #source: string

  constructor(source: string) {
    this.#source = source
  }

  read(element: XmlElement, slot: ElementSlot): unknown {
    const mapping = mappingOf(slot)
    const tagAttribute = mapping.tag && findAttribute(element, mapping.tag.name)
    const variant = mapping.variant(tagAttribute?.value)
    const label = tagAttribute
      ? `<${slot.name} ${tagAttribute.name}=${quote(tagAttribute.value)}>`
      : tag(slot.name)
    const fields: Fields = {}
    for (const attribute of element.attributes) {
      const property = attribute === tagAttribute ? mapping.tag : variant.attributes.get(attribute.name)
      if (property) fields[property.key] = this.#scalar(attribute, attribute.value, property)
      else this.#unknown(attribute, label, variant.attributes)
    }
    if (mapping.form === 'xml') return readForeign(element, this.#source)
    this.droppedComments ||= element.children.some(isRemark)
    this.#readChildren(element, variant, label, fields)
    const text = ownText(element)
    const { text: property } = variant
    if (mapping.form === 'scalar' && property) return this.#scalar(element, text, property)
    if (property && !hasChildElement(element)) {
      if (text !== '') fields[property.key] = this.#scalar(element, text, property)
    } else if (/[^ \t\r\n]/.test(text)) {
      this.#report(
        'unexpected-text',
        element,
        () => `${label} takes no text${property ? ' beside elements' : ''}; remove it`,
      )
    }
    return fields
  }

  #readChildren(element: XmlElement, variant: Variant, label: string, fields: Fields): void {
    for (const child of childElements(element)) {
      const property = variant.children.get(usualName(child))
      if (property?.slot.namespace !== child.namespace) {
        this.#unknown(child, label, variant.children)
        continue
      }
      const value = this.read(child, property.slot)
      if (variant.sequence.has(property.name)) append(fields, SEQUENCE_KEY, { [property.name]: value })
      else if (property.repeats) append(fields, property.key, value)
      else if (!Object.hasOwn(fields, property.key)) fields[property.key] = value
      else
        this.#report(
          'repeated-element',
          child,
          () => `${label} takes only one ${tag(child.name)}; merge or remove this one`,
        )
    }
  }

  #scalar(node: XmlElement | XmlAttribute, text: string, property: ValueProperty): string | number {
    const mistake = this.findings.length < MOST_MISTAKES && valueMistake(text, property)
    if (mistake) {
      const message = `${node.kind === 'element' ? tag(node.name) : quote(node.name)}: ${mistake}`
      this.findings.push({ code: 'invalid-value', severity: 'error', message, node, span: valueSpan(node) })
    }
    return scalarOf(text, property.form)
  }

  #unknown(node: XmlElement | XmlAttribute, holder: string, known: ReadonlyMap<string, unknown>): void {
    this.#report(`unknown-${node.kind}`, node, () => {
      const name = node.kind === 'element' ? tag(node.name) : quote(node.name)
      const remedy = known.has(node.name)
        ? "declare libvirt's namespace for it"
        : advice(node.name, [...known.keys()], 'an object has no place for it, so remove it')
      return `${holder} has no ${node.kind} ${name}; ${remedy}`
    })
  }

  #report(code: string, node: XmlElement | XmlAttribute, message: () => string): void {
    if (this.findings.length < MOST_MISTAKES)
      this.findings.push({ code, severity: 'error', message: message(), node, span: nameSpan(node) })
  }
}

function append(fields: Fields, key: string, item: unknown): void {
  const items = fields[key]
  if (Array.isArray(items)) items.push(item)
  else fields[key] = [item]
}
