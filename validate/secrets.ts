import { secretNames } from '../schemas/generated/grammar.ts'
import { isFatal } from '../xml/codes.ts'
import type { XmlDocument } from '../xml/document.ts'
import { childElements, type Span, valueSpan, type XmlElement } from '../xml/tree.ts'
import { spellingDistance } from './spelling.ts'

const secrets = secretNames.map((path) => {
  const [parent = '', name = ''] = path.split('/')
  return { parent, name: name.replace('@', ''), isAttribute: name.startsWith('@') }
})

/** Only the name decides, so that a secret is hidden even if it is misplaced, or checked against a host's schemas. */
export function isSecretName(name: string): boolean {
  return secrets.some((secret) => secret.name === name)
}

/** Misspelt names count too, since a line is most likely to be quoted when it has a typo. */
function resembles(written: string, name: string): boolean {
  return (
    spellingDistance(written, name) < Infinity ||
    (name === 'passwd' && /^pass(w|$)/i.test(written) && !/valid/i.test(written))
  )
}

function secretSpansIn(element: XmlElement): Span[] {
  return secrets.flatMap(({ parent, name, isAttribute }) => {
    if (isAttribute) return element.attributes.filter((one) => resembles(one.name, name)).map(valueSpan)
    return resembles(element.name, name) && resembles(element.parent?.name ?? '', parent)
      ? [valueSpan(element)]
      : []
  })
}

/** For a template or a playbook, whose tree as plain XML may have lost the secret. */
function secretSpansInText(text: string): Span[] {
  return Array.from(
    text.matchAll(
      /(\bpassw(?:or)?d\s?=\s?\\?['"]{0,2}|<cookie\b[^<>]{0,200}>)(?:(?!['"](?:\s|\/?>)|<\/).)*/g,
    ),
    (match) => ({
      start: match.index + (match[1]?.length ?? 0),
      end: match.index + match[0].length,
    }),
  )
}

/** A document's text with asterisks for its secrets, offsets and lines unchanged, for quoting in reports. */
export function maskedText({ children, text, findings }: XmlDocument): string {
  const spans = findings.some(isFatal) ? secretSpansInText(text) : []
  const pending = children.filter((node) => node.kind === 'element')
  for (let element = pending.pop(); element; element = pending.pop()) {
    for (const span of secretSpansIn(element)) spans.push(span)
    for (const child of childElements(element)) pending.push(child)
  }
  let masked = ''
  for (const { start, end } of spans.sort((first, second) => first.start - second.start)) {
    const from = Math.max(start, masked.length)
    masked += text.slice(masked.length, from) + text.slice(from, end).replace(/[^\r\n]/g, '*')
  }
  return masked + text.slice(masked.length)
}
