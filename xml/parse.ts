import type { XmlCode } from './codes.ts'
import { decode, plainUtf8 } from './decode.ts'
import { VirXmlError } from './diagnostic.ts'
import type { Encoding, Input, Limits, XmlDocument } from './document.ts'
import { Scanner, span } from './scanner.ts'
import { checkCharacters } from './text.ts'
import type { Span } from './tree.ts'
import { TreeBuilder } from './tree-builder.ts'

export const defaultLimits = { maxBytes: 10 * 1024 * 1024, maxDepth: 256 } as const

/** Each element costs far more memory than its text. A higher limit on bytes raises this one too. */
const DEFAULT_MAX_ELEMENTS = 1_000_000
const BYTES_PER_ELEMENT = 11

/** For text that came from a document which was within the limits. */
export const UNLIMITED: Limits = { maxBytes: Number.MAX_SAFE_INTEGER, maxDepth: Number.MAX_SAFE_INTEGER }

/** What is wrong with a document is in `findings`, and the tree is then a best guess. */
export function parseXml(input: Input, limits?: Limits): XmlDocument {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input))
    throw new VirXmlError('invalid-option', 'a document must be a string or a Uint8Array')
  const maxBytes = limits?.maxBytes ?? defaultLimits.maxBytes
  const maxDepth = limits?.maxDepth ?? defaultLimits.maxDepth
  if (isLargerThan(input, maxBytes)) {
    const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`
    return refusal(
      '',
      plainUtf8,
      'input-too-large',
      `the input is larger than the limit of ${limit}`,
      span(0, 0),
    )
  }
  const { text, encoding, finding } = decode(input)
  const scanner = new Scanner(
    text,
    encoding === plainUtf8 && typeof input !== 'string' && !finding ? input : undefined,
  )
  if (finding) scanner.report(finding.code, finding.message, finding.span)
  const maxElements = Math.max(DEFAULT_MAX_ELEMENTS, Math.floor(maxBytes / BYTES_PER_ELEMENT))
  const builder = new TreeBuilder(scanner, { maxDepth, maxElements })
  builder.build()
  if (builder.exceeded?.limit === 'maxElements') {
    const message = `the input has more than the limit of ${maxElements} elements`
    return refusal(text, encoding, 'input-too-large', message, builder.exceeded.name)
  }
  if (builder.exceeded) {
    const message = `elements are nested deeper than the limit of ${maxDepth} levels`
    return refusal(text, encoding, 'nesting-too-deep', message, builder.exceeded.name)
  }
  if (!builder.root && scanner.fatalCount === 0) {
    scanner.report(
      'missing-root',
      text.trim() === '' ? 'the input is empty' : 'the input has no element',
      span(0, 0),
    )
  }
  checkCharacters(scanner)
  scanner.doubtFixes()
  return { text, encoding, children: builder.topLevel, root: builder.root, findings: scanner.findings }
}

function isLargerThan(input: Input, maxBytes: number): boolean {
  if (input.length > maxBytes) return true
  // A UTF-16 code unit takes at most three bytes of UTF-8.
  return (
    typeof input === 'string' &&
    input.length * 3 > maxBytes &&
    new TextEncoder().encode(input).length > maxBytes
  )
}

function refusal(text: string, encoding: Encoding, code: XmlCode, message: string, where: Span): XmlDocument {
  return {
    text,
    encoding,
    children: [],
    root: undefined,
    findings: [{ code, severity: 'error', message, span: where }],
  }
}
