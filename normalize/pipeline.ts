import { NEWEST_RELEASE } from '../schemas/releases.ts'
import type { ElementSlot } from '../schemas/shape.ts'
import type { DocumentType } from '../schemas/types.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { XmlElement } from '../xml/tree.ts'
import { Context, type Settings } from './context.ts'
import { applyRules } from './documents.ts'
import { findLosses } from './losses.ts'
import type { ModelNode } from './model.ts'
import { checkRequired, fillDefaults } from './passes/defaults.ts'
import { readElement } from './passes/read.ts'
import { dropInapplicable, settle } from './passes/settle.ts'
import { dropUnread } from './passes/unread.ts'
import type { Refusal } from './rules/refusal.ts'
import type { Target } from './target.ts'

export interface NormalForm {
  /** Exactly what libvirt would print, with each part's place in the input. */
  readonly model: ModelNode
  readonly target: Target
  /** Refusals are errors; with any of them, the model is only a best effort. */
  readonly findings: Finding[]
  /** The rule behind each finding that is a refusal. */
  readonly refusals: ReadonlyMap<Finding, Refusal>
}

/** Does to a document what libvirt does between reading and printing it. */
export function normalForm(
  root: XmlElement,
  slot: ElementSlot,
  type: DocumentType,
  settings: Settings,
): NormalForm {
  const reading = new Context(settings)
  const model = readElement(root, slot, reading)
  dropUnread(model, slot, settings)
  const demanding: ModelNode[] = []
  fillDefaults(model, slot, demanding)
  for (const node of demanding) checkRequired(node, reading)
  const context = applyRules(model, type, reading)
  fillDefaults(model, slot)
  // Remove any defaults that were just added and that this older release does not know.
  if (settings.release < NEWEST_RELEASE) dropUnread(model, slot, settings)
  dropInapplicable(model, slot)
  settle(model, context)
  const { target, findings, refusals } = context
  return { model, target, findings: findings.concat(findLosses(model, context)), refusals }
}
