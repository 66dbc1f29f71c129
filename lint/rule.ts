import type { ModelNode } from '../normalize/model.ts'
import type { Target } from '../normalize/target.ts'
import type { DocumentType } from '../schemas/types.ts'
import type { WrittenValue } from '../schemas/visit.ts'
import { setValue } from '../validate/messages/edits.ts'
import type { Finding, Fix, Severity } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { valueSpan, type XmlAttribute, type XmlElement } from '../xml/tree.ts'

/** What a rule gets to look at: a well-formed libvirt document. */
export interface Subject {
  readonly document: XmlDocument
  readonly root: XmlElement
  readonly type: DocumentType
  /** The attributes and texts that the grammar knows. */
  readonly values: readonly WrittenValue[]
  /** What the schema refuses. */
  readonly mistakes: readonly Finding[]
  /** What libvirt would make of it. */
  readonly model: ModelNode
  readonly target: Target
}

export type Report = Pick<Finding, 'message' | 'node' | 'span' | 'fix'>

/** A trap that the schema and libvirt's parser leave open, or explain badly. Its finding replaces theirs. */
export interface LintRule {
  readonly code: string
  readonly severity: Severity
  readonly summary: string
  check(subject: Subject): Iterable<Report>
}

export function aboutValue(
  node: XmlElement | XmlAttribute,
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
