import { GREATER_THAN, LESS_THAN, QUESTION_MARK } from './characters.ts'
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
  if (input[0] === LESS_THAN && input[1] !== 0) return decodeByDeclaration(input)
  const signature = signatures.find(({ bytes }) => bytes.every((byte, index) => input[index] === byte))
  return signature ? decodeBySignature(input, signature) : decodeByDeclaration(input)
}

function decodeBySignature(input: Uint8Array, { bytes, name, byteOrderMark }: Signature): Decoded {
  const encoding = { name, byteOrderMark }
  if (!canonicalEncoding(name)) {
    const message = `the input is saved as ${name.toUpperCase()}, which cannot be read; save it as UTF-8`
    return { text: '', encoding, finding: error('unsupported-encoding', message, 0, 0) }
  }
  // As in libxml2, the signature overrules a declaration, which editors leave as it was when they convert a file.
  return decodeAs(input.subarray(byteOrderMark ? bytes.length : 0), encoding)
}

function decodeByDeclaration(bytes: Uint8Array): Decoded {
  const head =
    bytes[1] === QUESTION_MARK
      ? decodeLoosely(bytes.subarray(0, bytes.indexOf(GREATER_THAN) + 1), 'utf-8')
      : ''
  const [, before, label] = encodingDeclaration.exec(head) ?? []
  if (!before || !label) return decodeAs(bytes, plainUtf8)
  const name = canonicalEncoding(label)
  if (name && !name.startsWith('utf-16')) return decodeAs(bytes, { name, byteOrderMark: false })
  const [code, problem] = name
    ? (['encoding-mismatch', 'is not the one that the input is saved in'] as const)
    : (['unsupported-encoding', 'is unknown or cannot be read'] as const)
  const message = `the declared encoding '${label}' ${problem}; save the input as UTF-8 and declare that`
  const finding = error(code, message, before.length, label.length)
  return { text: decodeLoosely(bytes, 'utf-8'), encoding: plainUtf8, finding }
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): Decoded {
  const strict = decodeStrictly(bytes, encoding.name)
  if (strict !== undefined) return { text: strict, encoding }
  const text = decodeLoosely(bytes, encoding.name)
  const start = validLength(bytes, encoding.name)
  const message =
    `the bytes here are not valid ${encoding.name.toUpperCase()}; save the input as UTF-8, ` +
    'or name its real encoding as in <?xml version="1.0" encoding="ISO-8859-1"?>'
  return { text, encoding, finding: error('invalid-bytes', message, start, Math.min(1, text.length - start)) }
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
