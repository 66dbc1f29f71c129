import { NEWEST_RELEASE } from '../schemas/releases.ts'
import type { ElementSlot } from '../schemas/shape.ts'
import type { DocumentType } from '../schemas/types.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { XmlElement } from '../xml/tree.ts'
import { Context, type Settings } from './context.ts'
import { rulesByType } from './documents.ts'
import { findLosses } from './losses.ts'
import type { ModelNode } from './model.ts'
import { checkRequired, fillDefaults } from './passes/defaults.ts'
import { readElement } from './passes/read.ts'
import { dropInapplicable, settle } from './passes/settle.ts'
import { dropUnread } from './passes/unread.ts'
import { writeDocument } from './write/write.ts'

export interface NormalForm {
  /** Exactly what `xml` holds, with each part's place in the input. */
  readonly model: ModelNode
  readonly xml: string
  /** Refusals are errors; with any of them, the model and the text are only a best effort. */
  readonly findings: Finding[]
  /** Those of the findings that only the QEMU driver has. */
  readonly byQemu: ReadonlySet<Finding>
}

/** Does to a document what libvirt does between reading and printing it. */
export function normalForm(
  root: XmlElement,
  slot: ElementSlot,
  type: DocumentType,
  settings: Settings,
): NormalForm {
  const context = new Context(settings)
  const model = readElement(root, slot, context)
  dropUnread(model, slot, settings)
  fillDefaults(model, slot)
  checkRequired(model, slot, context)
  rulesByType[type]?.(model, context)
  fillDefaults(model, slot)
  // An older release does not add what it does not know.
  if (settings.release < NEWEST_RELEASE) dropUnread(model, slot, settings)
  dropInapplicable(model, slot)
  settle(model, context)
  const xml = writeDocument(model)
  return { model, xml, findings: context.findings.concat(findLosses(context)), byQemu: context.byQemu }
}
