import type { Finding } from './diagnostic.ts'

export const xmlCodes = {
  'input-too-large': 'The input is larger than the limit',
  'nesting-too-deep': 'Elements are nested deeper than the limit',
  'unsupported-encoding': 'The input is in an encoding that cannot be read',
  'encoding-mismatch': 'The input is not saved in the encoding that it declares',
  'invalid-bytes': 'Some bytes are not valid in the encoding of the input',
  'unencodable-text': 'The text cannot be written back in the encoding of its file',
  'invalid-character': 'A character that XML forbids, or forbids in this place',
  'invalid-reference': 'An ampersand does not start a reference that XML knows',
  'entity-declaration': 'The DOCTYPE declares an entity, which is never expanded',
  'malformed-declaration': 'The XML declaration is wrong, or is not the first thing in the input',
  'malformed-markup': 'A comment, CDATA section, processing instruction or DOCTYPE is wrong',
  'malformed-tag': 'A start or end tag is wrong or unfinished',
  'malformed-attribute': 'An attribute lacks its value, a quote or the space before it',
  'duplicate-attribute': 'An element has the same attribute twice',
  'unclosed-element': 'An element has no end tag',
  'mismatched-end-tag': 'An end tag does not match its start tag',
  'stray-end-tag': 'An end tag has no start tag',
  'missing-root': 'The input has no element',
  'content-outside-root': 'Text or a second element stands outside the root element',
  'undeclared-prefix': 'A name has a prefix that no xmlns attribute declares',
  'invalid-namespace': 'A name or an xmlns attribute breaks the rules of XML namespaces',
  'malformed-template': "A template's own syntax is wrong: a tag is not closed, or its blocks do not pair up",
  'too-many-errors': 'The input has more syntax errors than are listed',
} as const

export type XmlCode = keyof typeof xmlCodes

/** Whether one of a document's findings stops it being read. libvirt reads on after namespace errors. */
export function isFatal(finding: Pick<Finding, 'code'>): boolean {
  return finding.code !== 'undeclared-prefix' && finding.code !== 'invalid-namespace'
}

/** For a finding of any origin: whether it is one of the parser's that stop a document being read. */
export function isSyntaxError(finding: Pick<Finding, 'code'>): boolean {
  return finding.code in xmlCodes && isFatal(finding)
}

const ABOUT_BYTES = new Set(['input-too-large', 'unsupported-encoding', 'encoding-mismatch', 'invalid-bytes'])

/** Whether a finding says that the input could not be turned into text, whatever language that text is in. */
export function isAboutBytes({ code }: Pick<Finding, 'code'>): boolean {
  return ABOUT_BYTES.has(code)
}
