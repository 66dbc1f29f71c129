import type { Host } from '../hosts/host.ts'
import type { Release } from '../schemas/releases.ts'
import type { Finding, Severity } from '../xml/diagnostic.ts'
import { nameSpan, valueSpan, type XmlAttribute, type XmlElement } from '../xml/tree.ts'
import type { NoticeCode, RefusalCode } from './codes.ts'
import type { ModelNode } from './model.ts'
import type { Source } from './source.ts'

export const drivers = ['qemu', 'generic'] as const

export type Driver = (typeof drivers)[number]

export interface Settings {
  readonly driver: Driver
  readonly release: Release
  readonly host: Host | undefined
  readonly secure: boolean
  readonly inactive: boolean
  readonly migratable: boolean
  /** The normalized guest that a device, snapshot or checkpoint belongs to, if one was given. */
  readonly guest: ModelNode | undefined
}

/** One run of the normalizer: what was asked for, and what was found on the way. */
export class Context {
  readonly settings: Settings
  readonly findings: Finding[] = []
  /** Those of the findings that only the QEMU driver has. */
  readonly byQemu = new Set<Finding>()
  /** Every part of the input that was read, parents first. */
  readonly sources: Source[] = []
  readonly #unreadable: Set<XmlElement>

  /** One made from another keeps its own findings, but knows what the other could not read. */
  constructor(settings: Settings, outer?: Context) {
    this.settings = settings
    this.#unreadable = outer ? outer.#unreadable : new Set()
  }

  /** Records that libvirt would refuse the document, because of an element or one of its settings. */
  refuse(code: RefusalCode, message: string, node: ModelNode, setting?: string): void {
    const source = nearestSource(node, setting)
    if (!source || !this.isInUnreadablePart(source.xml)) this.#report(code, 'error', message, source)
  }

  /** Refuses what could not be read. Later findings about the same device or section would only echo it. */
  refuseUnreadable(code: RefusalCode, message: string, source: Source): void {
    this.#report(code, 'error', message, source)
    this.#unreadable.add(partOf(source.xml))
  }

  isInUnreadablePart(xml: XmlElement | XmlAttribute): boolean {
    return this.#unreadable.size > 0 && this.#unreadable.has(partOf(xml))
  }

  /** For input that never became part of the model. */
  reportDropped(xml: XmlElement | XmlAttribute, message: string): void {
    this.findings.push({
      code: 'dropped-setting',
      severity: 'warning',
      message,
      node: xml,
      span: nameSpan(xml),
    })
  }

  notify(code: NoticeCode, message: string, node: ModelNode, setting?: string): void {
    this.#report(code, 'info', message, nearestSource(node, setting))
  }

  #report(code: string, severity: Severity, message: string, source: Source | undefined): void {
    const place = source?.value === undefined ? nameSpan : valueSpan
    const span = source ? place(source.xml) : { start: 0, end: 0 }
    this.findings.push({ code, severity, message, node: source?.xml, span })
  }
}

function nearestSource(start: ModelNode, setting: string | undefined): Source | undefined {
  let source = setting === undefined ? undefined : start.setting(setting)?.source
  for (let node: ModelNode | undefined = start; node && !source; node = node.parent) source = node.source
  return source
}

/** The device, or else the child of the root, that a node is in. */
export function partOf(xml: XmlElement | XmlAttribute): XmlElement {
  let element = xml.kind === 'element' ? xml : xml.parent
  while (element.parent?.parent && element.parent.name !== 'devices') element = element.parent
  return element
}
