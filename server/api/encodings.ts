import { quoted } from '../../normalize/describe.ts'
import { canonicalEncoding, decodeStrictly } from '../../xml/charsets.ts'
import { decode } from '../../xml/decode.ts'
import type { Input } from '../../xml/document.ts'
import { encode } from '../../xml/encode.ts'
import { Problem } from '../problem.ts'
import type { Question } from './request.ts'

const DECLARED_ENCODING = /^(\uFEFF?<\?xml\s[^<>]*?encoding\s*=\s*['"])([\w.-]+)/

/** Without this, a compressed document would be judged as malformed XML. */
export function refuseCompressed({ contentEncoding = '', body }: Question): void {
  const isGzip = body[0] === 0x1f && body[1] === 0x8b
  if (isGzip || !/^(identity)?$/i.test(contentEncoding))
    throw new Problem(415, 'unsupported-encoding', 'a compressed body cannot be read; send it uncompressed')
}

/** As RFC 7303 has it, a charset parameter overrules the XML declaration, and a byte order mark overrules both. */
export function documentIn({ body, contentType }: Question): Input {
  const label = contentType && /;\s*charset="?([\w.:-]+)/i.exec(contentType)?.[1]
  if (!label) return body
  const encoding = canonicalEncoding(label)
  if (!encoding) throw new Problem(415, 'unsupported-encoding', `the charset ${quoted(label)} cannot be read`)
  const { encoding: own, finding } = decode(body)
  if (own.byteOrderMark || own.name.startsWith('utf-16') || (own.name === encoding && !finding)) return body
  // Clients add a charset by habit. If the body is not valid in it, the document's own declaration is used.
  return decodeStrictly(body, encoding) ?? body
}

/**
 * A rewritten document, as a body that agrees with its own declaration. Bytes keep their encoding. What came as text
 * (in JSON, or under a charset that overruled its declaration) goes out as UTF-8, and says so.
 */
export function encodedLike(input: Input, xml: string): string | Uint8Array {
  if (typeof input !== 'string') return encode(xml, decode(input).encoding)
  return xml.replace(DECLARED_ENCODING, (declaration, before: string, label: string) =>
    canonicalEncoding(label) === 'utf-8' ? declaration : `${before}UTF-8`,
  )
}
