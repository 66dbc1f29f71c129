import { partOf } from '../../normalize/context.ts'
import { spanAt } from '../../template/source-map.ts'
import type { PartlyKnown } from '../../template/unknowns.ts'
import { elementOf, type Named } from '../../validate/diagnose/mistake.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import type { Unknowns } from '../../xml/document.ts'
import { childElements, findAttribute, type Span, type XmlElement } from '../../xml/tree.ts'
import type { Natures } from './stand-ins.ts'

/** A message ends with its remedy. If that is to add or set something, a hole anywhere may already print it. */
const MENDED_BY_ADDING = /;.*\b(add|set)\b/

function settingOf(node: Named): string {
  return `${node.parent?.name}/${node.name}`
}

function isDevice(part: XmlElement): boolean {
  // The other devices get their addresses from the controllers.
  return part.parent?.name === 'devices' && part.name !== 'controller'
}

/**
 * Decides which findings of libvirt's rules an unknown value could make wrong. For a word from a list, trying other
 * values settles that. It cannot for a number that must match another, or for what a hole may add, so such unknowns
 * silence all findings near them. This class knows no particular rule.
 */
export class Doubts {
  /** True if the driver, the architecture or the machine type is unknown. */
  readonly isTargetUnknown: boolean
  /** True if the guest may run on another QEMU than its host's own. */
  isEmulatorUnknown = false
  readonly #natures: Natures
  /** The elements that have an unknown of their own. */
  readonly #elements = new Set<XmlElement>()
  /** The devices and sections with an unknown that affects their other settings. */
  readonly #parts = new Set<XmlElement>()
  /** The devices and sections to which a hole may add an attribute or a child. */
  readonly #openParts = new Set<XmlElement>()
  /** Those that have an unknown number or unit. */
  readonly #countingParts = new Set<XmlElement>()
  /** Both kinds, in the order of the text. No trial of other values can show that these must clash. */
  readonly #looseParts: readonly XmlElement[]
  /** A known value may have to equal the same setting in another device, where it is unknown. */
  readonly #unknownSettings = new Set<string>()
  /** The tags of sections with an unknown, such as `<memory>`. A message names what its rule compared. */
  readonly #unknownSections = new Set<string>()
  readonly #unknownValues = new Set<Named>()
  readonly #openTags: ReadonlySet<XmlElement>
  /** True if a device that has an address also has an unknown that may change its kind. */
  readonly #hasUnknownPlacedDevice: boolean
  #isArchUnknown = false
  #mayAddAnything = false
  #hasUnknownQuantity = false
  /** True if something that others refer to has an unknown name or number. */
  #hasUnknownName = false

  constructor({ root, unknowns }: PartlyKnown, natures: Natures) {
    this.#natures = natures
    this.#openTags = unknowns.attributes
    for (const attribute of unknowns.values) this.#noteValue(attribute)
    for (const element of unknowns.attributes) this.#noteOpening(element)
    for (const element of unknowns.content) {
      if (natures.has(element)) this.#noteValue(element)
      else this.#noteOpening(element)
    }
    this.#looseParts = [...new Set([...this.#openParts, ...this.#countingParts])]
      .filter(({ parent, name }) => parent && name !== 'devices')
      .sort((one, other) => one.start - other.start)
    this.#hasUnknownPlacedDevice = [...this.#parts].some(
      (part) => isDevice(part) && childElements(part).some(({ name }) => name === 'address'),
    )
    this.isTargetUnknown = root?.name === 'domain' && this.#leavesTargetOpen(root, unknowns)
  }

  isUnknown(node: Named | undefined): boolean {
    return node !== undefined && this.#unknownValues.has(node)
  }

  /** A misspelt model name is wrong on every machine type, though it may be right on another architecture. */
  isMisspeltModel({ code, fix }: Finding): boolean {
    return code === 'unknown-model' && fix !== undefined && !this.#isArchUnknown
  }

  covers(finding: Finding): boolean {
    const { code, message, node, related, fix } = finding
    if (!node) return false
    const [element, part] = [elementOf(node), partOf(node)]
    if (this.isUnknown(node) || this.#openTags.has(element)) return true
    if (this.isMisspeltModel(finding)) return false
    // Two unknown words from one list get the same stand-in, which does not make their elements alike.
    if (code.startsWith('duplicate-')) return node === element && this.#elements.has(element)
    if (this.#openParts.size > 0 && MENDED_BY_ADDING.test(message)) return true
    if (code === 'unknown-reference' && this.#hasUnknownName) return true
    if (message.match(/<\w+>/g)?.some((tag) => this.#unknownSections.has(tag))) return true
    // Only a change to one of the two sides can end a clash.
    if (related)
      return this.#elements.has(element) || [node, related].some((party) => this.#isInLoosePart(party))
    // The first device on a bus that libvirt adds decides which slots that bus has.
    if (node.name === 'slot' && this.#hasUnknownPlacedDevice) return true
    // A value that can be corrected in place is wrong whatever the rest of the document holds.
    const isLocal = fix?.edits.every(
      ({ start, end, text }) => text !== '' && node.start <= start && end <= node.end,
    )
    const maySuitMore =
      this.#natures.get(node) === 'word' &&
      (this.#openParts.has(part) || (this.#mayAddAnything && part.name === 'controller'))
    if (isLocal && !this.isUnknown(element) && !maySuitMore) return false
    if (this.#mayAddAnything || this.#elements.has(element) || this.#parts.has(part)) return true
    if (this.#unknownSettings.has(settingOf(node))) return true
    return this.#hasUnknownQuantity && this.#holdsQuantity(node)
  }

  #isInLoosePart({ start }: Span): boolean {
    const part = spanAt(this.#looseParts, start)
    return part !== undefined && part.start <= start && start < part.end
  }

  #noteValue(node: Named): void {
    const nature = this.#natures.get(node)
    const element = elementOf(node)
    const part = partOf(node)
    this.#unknownValues.add(node)
    if (element.parent && !element.parent.parent) this.#unknownSections.add(`<${element.name}>`)
    this.#unknownSettings.add(settingOf(node))
    this.#elements.add(element)
    if (nature !== 'label' || !isDevice(part)) this.#parts.add(part)
    if (nature === 'quantity' || node.name === 'unit') this.#countingParts.add(part)
    if (nature === 'quantity' && !isDevice(part)) this.#hasUnknownQuantity = true
    if (element.parent?.parent && /name$|^id$|^index$/.test(node.name)) this.#hasUnknownName = true
    if (element.name === 'emulator') this.isEmulatorUnknown = true
  }

  #leavesTargetOpen(guest: XmlElement, { attributes, content }: Unknowns): boolean {
    const isOpen = (element: XmlElement, name: string): boolean => {
      const attribute = findAttribute(element, name)
      return attribute ? this.isUnknown(attribute) : attributes.has(element)
    }
    const os = childElements(guest).find(({ name }) => name === 'os')
    const type = os && childElements(os).find(({ name }) => name === 'type')
    this.#isArchUnknown = type
      ? isOpen(type, 'arch') || (this.isEmulatorUnknown && !findAttribute(type, 'arch'))
      : content.has(os ?? guest)
    if (this.#isArchUnknown || isOpen(guest, 'type')) return true
    return type !== undefined && (isOpen(type, 'machine') || this.isUnknown(type))
  }

  #noteOpening(element: XmlElement): void {
    const part = partOf(element)
    this.#parts.add(part)
    if (part.name === 'metadata') return
    this.#openParts.add(part)
    if (!isDevice(part)) this.#mayAddAnything = true
  }

  #holdsQuantity(top: Named): boolean {
    const nodes = [top]
    for (const node of nodes) {
      if (this.#natures.get(node) === 'quantity') return true
      if (node.kind === 'element')
        for (const inner of [...node.attributes, ...childElements(node)]) nodes.push(inner)
    }
    return false
  }
}
