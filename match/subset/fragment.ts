import { Context, type Settings } from '../../normalize/context.ts'
import { describeNode, quoted } from '../../normalize/describe.ts'
import { ModelNode, TEXT } from '../../normalize/model.ts'
import { readSettings } from '../../normalize/passes/read.ts'
import { Source } from '../../normalize/source.ts'
import { usualName } from '../../schemas/names.ts'
import { NEWEST_RELEASE } from '../../schemas/releases.ts'
import { type ElementSlot, type Shape, slotOf } from '../../schemas/shape.ts'
import { likelyMeant } from '../../validate/spelling.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import { childElements, nameSpan, ownText, type XmlAttribute, type XmlElement } from '../../xml/tree.ts'
import type { FragmentCode } from '../codes.ts'
import { MOST_COMPARED } from '../pairing.ts'

/** Reading alone depends on none of these. */
export const plainReading: Settings = {
  driver: 'generic',
  release: NEWEST_RELEASE,
  secure: true,
  inactive: false,
  migratable: false,
  host: undefined,
  guest: undefined,
}

/**
 * An element of a fragment, with its values as written. A fragment may leave out the `type` that decides how
 * they are read (`bus='10'` of which address?), so each candidate's shape decides.
 */
export class FragmentNode extends ModelNode {
  readonly #element: XmlElement
  readonly #readings = new Map<Shape, ModelNode>()

  constructor(element: XmlElement, slots: readonly ElementSlot[], findings: Finding[]) {
    super(usualName(element), undefined, new Source(element, undefined))
    this.#element = element
    this.shape = slots[0]?.widestShape
    const shapes = slots.flatMap(shapesByType)
    this.#takeSettings(shapes, findings)
    for (const child of childElements(element)) this.#takeChild(child, shapes, findings)
  }

  /** Its settings as libvirt would read them in an element of that shape; where it would not, as written. */
  readAs(shape: Shape): ModelNode {
    let reading = this.#readings.get(shape)
    if (!reading) {
      reading = new ModelNode(this.name, undefined, this.source)
      reading.shape = shape
      readSettings(this.#element, reading, shape, new Context(plainReading))
      for (const { name } of this.settings) if (!reading.has(name)) this.copyTo(reading, name)
      this.#readings.set(shape, reading)
    }
    return reading
  }

  #takeSettings(shapes: readonly Shape[], findings: Finding[]): void {
    const element = this.#element
    for (const attribute of element.attributes) {
      if (shapes.some(({ attributes }) => attributes.has(attribute.name))) {
        this.put(attribute.name, attribute.value, new Source(attribute, this.source))
        continue
      }
      const known = shapes.flatMap(({ attributes }) => [...attributes.keys()])
      findings.push(
        unknownName(attribute, `<${element.name}> has no attribute ${quoted(attribute.name)}`, known),
      )
    }
    if (ownText(element).trim() !== '') {
      this.put(TEXT, ownText(element), this.source)
      if (!shapes.some(({ text }) => text)) {
        findings.push(mistake('unexpected-text', element, `<${element.name}> holds no text`))
      }
    }
    for (const finding of unreadableValues(element, shapes)) findings.push(finding)
  }

  #takeChild(child: XmlElement, shapes: readonly Shape[], findings: Finding[]): void {
    const slots = [...new Set(shapes.flatMap((shape) => slotOf(shape, child) ?? []))]
    if (slots.length === 0) {
      const known = shapes.flatMap(({ children }) => [...children.keys()])
      findings.push(unknownName(child, `<${this.name}> has no child <${child.name}> to match by`, known))
      return
    }
    const node = this.adopt(new FragmentNode(child, slots, findings))
    if (this.all(node.name).length === MOST_COMPARED + 1) {
      const message = `a fragment can repeat ${describeNode(child)} at most ${MOST_COMPARED} times`
      findings.push(mistake('fragment-too-large', child, message))
    }
  }
}

/** One attribute may be read differently for each `type`, as an address's `port` is. */
function shapesByType(slot: ElementSlot): Shape[] {
  const types = [...(slot.widestShape.attributes.get('type')?.value.listed.keys() ?? [])]
  return [
    slot.widestShape,
    ...types.map((type) => slot.shapeFor({ get: (name) => (name === 'type' ? type : '') })),
  ]
}

/** The refusals of values that no shape can read. */
function unreadableValues(element: XmlElement, shapes: readonly Shape[]): Finding[] {
  const refusals = new Map<XmlElement | XmlAttribute, Finding>()
  const readable = new Set<XmlElement | XmlAttribute>()
  for (const shape of shapes) {
    const context = new Context(plainReading)
    const node = new ModelNode(element.name)
    node.shape = shape
    readSettings(element, node, shape, context)
    const refused = new Map(context.findings.map((finding) => [finding.node, finding]))
    for (const { xml } of context.sources) {
      const refusal = refused.get(xml)
      if (!refusal) readable.add(xml)
      else if (!refusals.has(xml)) refusals.set(xml, refusal)
    }
  }
  return [...refusals].flatMap(([xml, refusal]) => (readable.has(xml) ? [] : [refusal]))
}

function mistake(code: FragmentCode, node: XmlElement | XmlAttribute, message: string): Finding {
  return { code, severity: 'error', message, node, span: nameSpan(node) }
}

export function unknownName(
  node: XmlElement | XmlAttribute,
  message: string,
  known: Iterable<string>,
): Finding {
  const [meant] = likelyMeant(node.name, new Set(known))
  return mistake(`unknown-${node.kind}`, node, meant ? `${message}; did you mean '${meant}'?` : message)
}
