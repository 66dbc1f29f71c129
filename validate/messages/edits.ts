import type { Edit, Fix } from '../../xml/diagnostic.ts'
import { escapeXml } from '../../xml/escape.ts'
import { nameSpan, type Span, valueSpan, type XmlElement } from '../../xml/tree.ts'
import type { Named } from '../diagnose/mistake.ts'

export function guess(title: string, ...edits: Edit[]): Fix {
  return { title, safe: false, edits }
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text }
}

/** Keeps the prefix, and renames the end tag too. */
export function rename(node: Named, localName: string): Edit[] {
  const name = node.name.slice(0, -node.localName.length) + localName
  const edits = [replace(nameSpan(node), name)]
  if (node.kind === 'attribute' || node.selfClosing) return edits
  const start = node.contentEnd + '</'.length
  return [...edits, { start, end: start + node.name.length, text: name }]
}

export function setValue(node: Named, value: string): Edit {
  if (node.kind === 'element') return setContent(node, escapeXml(value))
  return replace(valueSpan(node), escapeXml(value))
}

function setContent(element: XmlElement, markup: string): Edit {
  if (!element.selfClosing) return replace(valueSpan(element), markup)
  return { start: element.end - '/>'.length, end: element.end, text: `>${markup}</${element.name}>` }
}

/** The white space that stands right before a node. */
function spaceBefore(text: string, node: Span): string {
  let start = node.start
  while (start > 0 && ' \t\r\n'.includes(text.charAt(start - 1))) start--
  return text.slice(start, node.start)
}

/** The line break and indentation of a node, without any blank lines above it. */
function indentOf(text: string, node: Span): string {
  const space = spaceBefore(text, node)
  const lineFeed = space.lastIndexOf('\n')
  return space.slice(Math.max(space[lineFeed - 1] === '\r' ? lineFeed - 1 : lineFeed, 0))
}

export function remove(text: string, node: Span): Edit {
  return { start: node.start - indentOf(text, node).length, end: node.end, text: '' }
}

export function addAttribute(text: string, element: XmlElement, name: string, value: string): Edit {
  const last = element.attributes.at(-1)
  const mark = last ? text.charAt(last.valueEnd) : "'"
  const at = last?.end ?? nameSpan(element).end
  return { start: at, end: at, text: ` ${name}=${mark}${escapeXml(value)}${mark}` }
}

export function insertBeside(text: string, sibling: Span, side: 'before' | 'after', markup: string): Edit {
  const indent = indentOf(text, sibling)
  const at = side === 'before' ? sibling.start : sibling.end
  return { start: at, end: at, text: side === 'before' ? markup + indent : indent + markup }
}

export function appendChild(text: string, parent: XmlElement, markup: string): Edit {
  if (parent.selfClosing) return setContent(parent, markup)
  const last = parent.children.findLast((child) => !('blank' in child && child.blank))
  return last ? insertBeside(text, last, 'after', markup) : setContent(parent, markup)
}

export function sourceOf(text: string, node: Span): string {
  return text.slice(node.start, node.end)
}
