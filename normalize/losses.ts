import type { Finding } from '../xml/diagnostic.ts'
import { nameSpan, valueSpan } from '../xml/tree.ts'
import type { Context } from './context.ts'
import { describeNode, quoted } from './describe.ts'
import type { NodeView } from './model.ts'
import type { Source } from './source.ts'

/** Marks the source of everything in the final model as printed. */
function markKept(node: NodeView): void {
  if (node.source) node.source.fate = 'printed'
  for (let setting = node.firstSetting; setting; setting = setting.next) {
    const { value, source } = setting
    if (!source) continue
    // A setting may have been copied. If any copy keeps the written value, it does not count as changed.
    if (source.value === value) source.replacement = undefined
    else if (source.fate !== 'printed') source.replacement = value
    source.fate = 'printed'
  }
  for (let group = node.firstGroup; group; group = group.next)
    for (const child of group.nodes) markKept(child)
}

/** A warning for each part of the input that did not reach the output as written. A lost element gets only one. */
export function findLosses(model: NodeView, context: Context): Finding[] {
  markKept(model)
  let reported: Set<Source> | undefined
  const findings: Finding[] = []
  for (const source of context.sources) {
    if (source.fate !== 'lost' && source.replacement === undefined) continue
    reported ??= new Set()
    const isCovered = source.fate === 'lost' && source.parent !== undefined && reported.has(source.parent)
    if (source.fate === 'lost') reported.add(source)
    if (!isCovered && !context.isInUnreadablePart(source.xml)) findings.push(describeLoss(source))
  }
  return findings
}

function describeLoss({ xml, value, replacement, reason, unsupported, secret }: Source): Finding {
  const because = reason ? `: ${reason}` : ''
  if (replacement === undefined) {
    const code = unsupported ? 'unsupported-feature' : 'dropped-setting'
    const message = `libvirt drops ${describeNode(xml)}${because}`
    return { code, severity: 'warning', message, node: xml, span: nameSpan(xml) }
  }
  const change = secret ? '' : ` from ${quoted(value ?? '')} to ${quoted(replacement)}`
  const message = `libvirt changes ${describeNode(xml)}${change}${because}`
  return { code: 'changed-setting', severity: 'warning', message, node: xml, span: valueSpan(xml) }
}
