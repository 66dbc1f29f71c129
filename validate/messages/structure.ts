import { type Finding, RELATED_LINE } from '../../xml/diagnostic.ts'
import { nameSpan, type Span, type XmlElement } from '../../xml/tree.ts'
import type { MistakeOf } from '../diagnose/mistake.ts'
import { conditionFor } from './conditions.ts'
import { type Context, error } from './context.ts'
import { guess, insertBeside, remove, sourceOf } from './edits.ts'

export function repeated(mistake: MistakeOf<'repeated'>, context: Context): Finding {
  const { node, first } = mistake
  const { text } = context
  const name = context.label(node)
  const parent = context.label(node.parent ?? node)
  const identical =
    node.end - node.start === first.end - first.start && sourceOf(text, node) === sourceOf(text, first)
  const condition = conditionFor(mistake, node.parent, context)
  const fix = { title: `remove this ${name}`, safe: identical && !condition, edits: [remove(text, node)] }
  const message = condition
    ? `${parent} takes more than one ${name} only when ${condition}`
    : `${parent} takes only one ${name}; there is another on line ${RELATED_LINE}`
  return { ...error('repeated-element', node, message, fix), related: nameSpan(first) }
}

export function outOfOrder({ node, sibling }: MistakeOf<'order'>, context: Context): Finding {
  const { text } = context
  const side = sibling.start < node.start ? 'before' : 'after'
  const place = `${side} ${context.label(sibling)}`
  const edits = [remove(text, node), insertBeside(text, sibling, side, sourceOf(text, node))]
  const fix = guess(`move it ${place}`, ...edits.sort((a, b) => a.start - b.start))
  const message = `${context.label(node)} must come ${place} in ${context.label(node.parent ?? node)}`
  return error('wrong-order', node, message, context.unlessSecret(node, fix))
}

/** The first stretch of text in an element, without the white space around it. */
export function textSpan(element: XmlElement, text: string): Span {
  const { start, end } = element.children.find((child) => 'blank' in child && !child.blank) ?? element
  const source = text.slice(start, end)
  return {
    start: end - source.replace(/^[ \t\r\n]+/, '').length,
    end: start + (source.trimEnd().length || source.length),
  }
}

/** The text is not quoted, since it may be a misplaced password. */
export function unexpectedText(mistake: MistakeOf<'text'>, context: Context): Finding {
  const { node } = mistake
  const span = textSpan(node, context.text)
  const condition = conditionFor(mistake, node, context)
  const message = `${context.label(node)} takes ${condition ? `text only when ${condition}` : 'no text'}`
  return error('unexpected-text', node, message, guess('remove the text', { ...span, text: '' }), span)
}
