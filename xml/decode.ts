import { canonicalEncoding, decodeLoosely, decodeStrictly } from './charsets.ts'
import type { XmlCode } from './codes.ts'
import type { Finding } from './diagnostic.ts'
import type { Encoding, Input } from './document.ts'

export interface Decoded {
  readonly text: string
  readonly encoding: Encoding
  readonly finding?: Finding<XmlCode> | undefined
}

interface Signature extends Encoding {
  readonly bytes: readonly number[]
}

export const plainUtf8: Encoding = { name: 'utf-8', byteOrderMark: false }

/** Longer signatures come before those they start with. */
const signatures: readonly Signature[] = [
  { bytes: [0xef, 0xbb, 0xbf], name: 'utf-8', byteOrderMark: true },
  { bytes: [0xff, 0xfe, 0, 0], name: 'utf-32le', byteOrderMark: true },
  { bytes: [0, 0, 0xfe, 0xff], name: 'utf-32be', byteOrderMark: true },
  { bytes: [0x3c, 0, 0, 0], name: 'utf-32le', byteOrderMark: false },
  { bytes: [0, 0, 0, 0x3c], name: 'utf-32be', byteOrderMark: false },
  { bytes: [0xff, 0xfe], name: 'utf-16le', byteOrderMark: true },
  { bytes: [0xfe, 0xff], name: 'utf-16be', byteOrderMark: true },
  { bytes: [0x3c, 0], name: 'utf-16le', byteOrderMark: false },
  { bytes: [0, 0x3c], name: 'utf-16be', byteOrderMark: false },
  { bytes: [0x4c, 0x6f, 0xa7, 0x94], name: 'ebcdic', byteOrderMark: false },
]

const encodingDeclaration = /^(<\?xml\s[^<>]*?encoding\s*=\s*['"])([A-Za-z][\w.-]*)['"]/

export function decode(input: Input): Decoded {
  if (typeof input === 'string') {
    if (input.charCodeAt(0) !== 0xfeff) return { text: input, encoding: plainUtf8 }
    return { text: input.slice(1), encoding: { name: 'utf-8', byteOrderMark: true } }
  }
  const signature = signatures.find(({ bytes }) => bytes.every((byte, index) => input[index] === byte))
  return signature ? decodeBySignature(input, signature) : decodeByDeclaration(input)
}

function decodeBySignature(input: Uint8Array, { bytes, name, byteOrderMark }: Signature): Decoded {
  const encoding = { name, byteOrderMark }
  if (!canonicalEncoding(name)) {
    const message = `the input is saved as ${name.toUpperCase()}, which cannot be read; save it as UTF-8`
    return { text: '', encoding, finding: error('unsupported-encoding', message, 0, 0) }
  }
  const decoded = decodeAs(input.subarray(byteOrderMark ? bytes.length : 0), encoding)
  const declared = declaredEncoding(decoded.text)
  if (!declared || familyOf(declared.name) === familyOf(name)) return decoded
  return { ...decoded, finding: mismatch(declared, `is saved as ${name.toUpperCase()}`) }
}

function decodeByDeclaration(bytes: Uint8Array): Decoded {
  const hasDeclaration = bytes[1] === 0x3f
  const declared = hasDeclaration
    ? declaredEncoding(decodeLoosely(bytes.subarray(0, bytes.indexOf(0x3e) + 1), 'utf-8'))
    : undefined
  if (!declared) return decodeAs(bytes, plainUtf8)
  if (declared.name && familyOf(declared.name) !== 'utf-16') {
    return decodeAs(bytes, { name: declared.name, byteOrderMark: false })
  }
  const message = `the encoding '${declared.label}' is unknown or cannot be read; save the input as UTF-8`
  const finding = declared.name
    ? mismatch(declared, 'is not saved that way')
    : error('unsupported-encoding', message, declared.start, declared.label.length)
  return { text: decodeLoosely(bytes, 'utf-8'), encoding: plainUtf8, finding }
}

interface Declared {
  readonly label: string
  readonly name: string | undefined
  readonly start: number
}

function declaredEncoding(text: string): Declared | undefined {
  const [, before, label] = encodingDeclaration.exec(text) ?? []
  return before && label ? { label, name: canonicalEncoding(label), start: before.length } : undefined
}

function familyOf(name: string | undefined): string | undefined {
  return name?.replace(/[lb]e$/, '')
}

function mismatch({ label, start }: Declared, truth: string): Finding<XmlCode> {
  return error(
    'encoding-mismatch',
    `the input declares the encoding '${label}' but ${truth}`,
    start,
    label.length,
  )
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): Decoded {
  const strict = decodeStrictly(bytes, encoding.name)
  if (strict !== undefined) return { text: strict, encoding }
  const text = decodeLoosely(bytes, encoding.name)
  const message =
    `the bytes here are not valid ${encoding.name.toUpperCase()}; save the input as UTF-8, ` +
    'or name its real encoding as in <?xml version="1.0" encoding="ISO-8859-1"?>'
  return { text, encoding, finding: error('invalid-bytes', message, validLength(bytes, encoding.name), 1) }
}

/** How much text comes before the first invalid byte. TextDecoder does not say, so this bisects. */
function validLength(bytes: Uint8Array, encoding: string): number {
  let length = 0
  for (let valid = 0, invalid = bytes.length + 1; invalid - valid > 1; ) {
    const middle = (valid + invalid) >>> 1
    const text = decodeStrictly(bytes.subarray(0, middle), encoding, true)
    if (text === undefined) invalid = middle
    else [valid, length] = [middle, text.length]
  }
  return length
}

function error(code: XmlCode, message: string, start: number, length: number): Finding<XmlCode> {
  return { code, severity: 'error', message, span: { start, end: start + length } }
}
