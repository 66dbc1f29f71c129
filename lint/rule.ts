import { type DeviceName, type DeviceView, devicesOf } from '../normalize/domain/guest.ts'
import type { NodeView } from '../normalize/model.ts'
import type { Setting } from '../normalize/places.ts'
import type { Target } from '../normalize/target.ts'
import type { DocumentType } from '../schemas/types.ts'
import type { Named } from '../validate/diagnose/mistake.ts'
import { setValue } from '../validate/messages/edits.ts'
import type { Finding, Fix, Severity } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { nameSpan, valueSpan, type XmlElement } from '../xml/tree.ts'
import type { WrittenValues } from './written-values.ts'

/** What a rule gets to look at: a well-formed libvirt document. */
export interface Subject {
  readonly document: XmlDocument
  readonly root: XmlElement
  readonly type: DocumentType
  readonly values: WrittenValues
  /** What the schema refuses. */
  readonly mistakes: readonly Finding[]
  /** What libvirt would make of it. */
  readonly model: NodeView
  readonly target: Target
}

export interface Report extends Pick<Finding, 'message' | 'node' | 'span' | 'fix'> {
  /** The other element in a clash. Its line number replaces RELATED_LINE in the message. */
  readonly other?: Named | undefined
}

/** What lint finds beyond the schema and libvirt's own rules. */
export interface LintRule {
  readonly code: string
  readonly severity: Severity
  readonly summary: string
  check(subject: Subject): Iterable<Report>
}

interface RootPlaces {
  domain: 'domain'
  network: 'network'
  storagepool: 'pool'
  storagevol: 'volume'
}

/** The model, if the document is of this type. */
export function modelOf<Type extends keyof RootPlaces>(
  { type, model }: Pick<Subject, 'type' | 'model'>,
  wanted: Type,
): NodeView<RootPlaces[Type]> | undefined {
  return type === wanted ? (model as NodeView<RootPlaces[Type]>) : undefined
}

/** The devices of one kind in a guest, or the document itself if it is such a device. */
export function devicesIn<Name extends DeviceName>(
  { type, model }: Subject,
  name: Name,
): readonly DeviceView<Name>[] {
  if (type === 'domain') return devicesOf(model, name)
  return type === 'device' && model.name === name ? [model as DeviceView<Name>] : []
}

/** Where the input has a setting; undefined for one that libvirt adds. */
export function asWritten<Place extends string, Name extends string>(
  node: NodeView<Place> | undefined,
  name: Setting<Place, Name>,
): Named | undefined {
  return node?.setting<Place, Name>(name)?.source?.xml
}

export function aboutValue(
  node: Named,
  message: string,
  fix?: Omit<Fix, 'edits'> & { value: string },
): Report {
  return {
    message,
    node,
    span: valueSpan(node),
    fix: fix && { title: fix.title, safe: fix.safe, edits: [setValue(node, fix.value)] },
  }
}

export function aboutName(node: Named, message: string, fix?: Fix): Report {
  return { message, node, span: nameSpan(node), fix }
}

export function findingsOf(rules: readonly LintRule[], subject: Subject): Finding[] {
  const findings: Finding[] = []
  const { unknowns } = subject.document
  const isUnknown = (node: Named): boolean | undefined =>
    node.kind === 'attribute' ? unknowns?.values.has(node) : unknowns?.attributes.has(node)
  for (const { code, severity, check } of rules) {
    for (const { other, ...report } of check(subject)) {
      if (!other || !isUnknown(other))
        findings.push({ code, severity, ...report, related: other && valueSpanOrName(other) })
    }
  }
  return findings
}

function valueSpanOrName(node: Named): Finding['span'] {
  return node.kind === 'attribute' ? valueSpan(node) : nameSpan(node)
}
