import { setValue } from '../validate/messages/edits.ts'
import type { Finding, Fix, Severity } from '../xml/diagnostic.ts'
import { nameSpan, valueSpan, type XmlAttribute, type XmlElement } from '../xml/tree.ts'
import { cautionCodes, type NoticeCode, refusalCodes } from './codes.ts'
import { quoted } from './describe.ts'
import type { ModelNode, NodeView } from './model.ts'
import type { Offence, Refusal } from './rules/refusal.ts'
import type { Source } from './source.ts'
import { type Destination, Target } from './target.ts'

export { type Driver, drivers } from './target.ts'

export interface Settings extends Destination {
  readonly secure: boolean
  readonly inactive: boolean
  readonly migratable: boolean
  /** Also look for what libvirt would define and then fail to start. */
  readonly start?: boolean | undefined
  /** The normalized guest that a device, snapshot or checkpoint belongs to, if one was given. */
  readonly guest: ModelNode<'domain'> | undefined
}

const NO_REFUSALS: ReadonlyMap<Finding, Refusal> = new Map()

/** What one run of the normalizer has read and found. Most runs never need its maps and sets. */
class Log {
  readonly findings: Finding[] = []
  refusals: Map<Finding, Refusal> | undefined
  readonly sources: Source[] = []
  unreadable: Set<XmlElement> | undefined
  /** The parts of the input that already have a refusal. Each gets only one. */
  blamed: Set<XmlElement | XmlAttribute | undefined> | undefined
  /** The node that each rule has searched last. */
  searched: Map<Refusal, NodeView> | undefined
}

/** One run of the normalizer: what was asked for, and what was found on the way. */
export class Context {
  readonly settings: Settings
  readonly target: Target
  /** True when the document is a single device. The rules then run on it inside a stand-in guest. */
  readonly isLoneDevice: boolean
  readonly #log: Log

  constructor(settings: Settings, target = new Target(settings), isLoneDevice = false, log = new Log()) {
    this.settings = settings
    this.target = target
    this.isLoneDevice = isLoneDevice
    this.#log = log
  }

  /** A context for the same run, whose target (architecture, machine, board) comes from this guest. */
  forGuest(guest: NodeView<'domain'> | undefined, isLoneDevice = false): Context {
    return new Context(this.settings, new Target(this.settings, guest), isLoneDevice, this.#log)
  }

  get findings(): Finding[] {
    return this.#log.findings
  }

  /** The rule behind each finding that is a refusal. */
  get refusals(): ReadonlyMap<Finding, Refusal> {
    return this.#log.refusals ?? NO_REFUSALS
  }

  /** Every part of the input that was read, parents first. */
  get sources(): Source[] {
    return this.#log.sources
  }

  /** Whether a refusal applies to the target, and is of a kind that this run reports. */
  looksFor(refusal: Refusal): boolean {
    const moment = refusal.momentOn(this.target)
    if (moment === undefined || (moment === 'start' && !this.settings.start)) return false
    if (!this.isLoneDevice) return true
    // What QEMU can do with a device depends on its guest.
    return !refusal.facts.needsGuest && (this.settings.guest !== undefined || !this.#dependsOnGuest(refusal))
  }

  /** False if the last call for this rule was about the same node. */
  isFirstLook(refusal: Refusal, node: NodeView): boolean {
    this.#log.searched ??= new Map()
    if (this.#log.searched.get(refusal) === node) return false
    this.#log.searched.set(refusal, node)
    return true
  }

  /** Records that libvirt would refuse the document, if it does so on this target. */
  refuse(refusal: Refusal, { node, setting, message, other, replacement }: Offence): void {
    const source = nearestSource(node, setting)
    if (!source && this.isLoneDevice) return
    if (!this.looksFor(refusal) || (source && this.isInUnreadablePart(source.xml))) return
    const isWritten = source !== undefined && source === node.setting(setting ?? '')?.source
    this.#log.blamed ??= new Set()
    // An element that lacks two things has two mistakes, but a setting is wrong only once.
    if (this.#log.blamed.has(source?.xml) && (isWritten || refusal.facts.code !== 'missing-setting')) return
    this.#log.blamed.add(source?.xml)
    const fix = isWritten && replacement !== undefined ? replacing(source, replacement) : undefined
    this.#reportRefusal(refusal, message, source, {
      fix,
      related: other?.source && nameSpan(other.source.xml),
    })
  }

  /**
   * Refuses what could not be read. Later refusals in the same device or section are left out, as mere consequences.
   */
  refuseUnreadable(refusal: Refusal, message: string, source: Source): void {
    this.#reportRefusal(refusal, message, source, {})
    this.#log.unreadable ??= new Set()
    this.#log.unreadable.add(partOf(source.xml))
  }

  isInUnreadablePart(xml: XmlElement | XmlAttribute): boolean {
    return this.#log.unreadable?.has(partOf(xml)) ?? false
  }

  /** Reports a part of the input that was dropped before it reached the model. */
  reportDropped(xml: XmlElement | XmlAttribute, message: string): void {
    this.findings.push({
      code: 'dropped-setting',
      severity: 'warning',
      message,
      node: xml,
      span: nameSpan(xml),
    })
  }

  notify(code: NoticeCode, message: string, node: NodeView, setting?: string): void {
    this.findings.push(findingAbout(nearestSource(node, setting), code, 'info', message))
  }

  #dependsOnGuest({ driver, facts }: Refusal): boolean {
    return driver === 'qemu' || facts.code === 'unknown-reference'
  }

  #reportRefusal(
    refusal: Refusal,
    message: string,
    source: Source | undefined,
    more: Partial<Finding>,
  ): void {
    const { code } = refusal.facts
    const isPutOff = code in refusalCodes && refusal.momentOn(this.target) === 'start'
    const severity = code in cautionCodes ? 'warning' : 'error'
    const finding = {
      ...findingAbout(source, isPutOff ? 'fails-to-start' : code, severity, message),
      ...more,
    }
    this.findings.push(finding)
    this.#log.refusals ??= new Map()
    this.#log.refusals.set(finding, refusal)
  }
}

function findingAbout(
  source: Source | undefined,
  code: string,
  severity: Severity,
  message: string,
): Finding {
  const place = source?.value === undefined ? nameSpan : valueSpan
  return {
    code,
    severity,
    message,
    node: source?.xml,
    span: source ? place(source.xml) : { start: 0, end: 0 },
  }
}

function replacing({ xml }: Source, value: string): Fix {
  return { title: `use ${quoted(value)}`, safe: false, edits: [setValue(xml, value)] }
}

function nearestSource(start: NodeView, setting: string | undefined): Source | undefined {
  let source = setting === undefined ? undefined : start.setting(setting)?.source
  for (let node: NodeView | undefined = start; node && !source; node = node.parent) source = node.source
  return source
}

/** The device, or else the child of the root, that a node is in. */
export function partOf(xml: XmlElement | XmlAttribute): XmlElement {
  let element = xml.kind === 'element' ? xml : xml.parent
  while (element.parent?.parent && element.parent.name !== 'devices') element = element.parent
  return element
}
