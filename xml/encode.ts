import { describeCharacter } from './characters.ts'
import { decodeStrictly } from './charsets.ts'
import { VirXmlError } from './diagnostic.ts'
import type { Encoding } from './document.ts'

/** The bytes of a text in the encoding its file had. Throws rather than write anything that reads back otherwise. */
export function encode(text: string, { name, byteOrderMark }: Encoding): Uint8Array {
  const marked = byteOrderMark ? `\uFEFF${text}` : text
  const bytes = encodeAs(marked, name)
  if (decodeStrictly(bytes, name) !== marked) throw unencodable('the text', name)
  return bytes
}

function encodeAs(text: string, encoding: string): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text)
  if (encoding.startsWith('utf-16')) return encodeUtf16(text, encoding === 'utf-16le')
  const sequences = byteSequences(encoding)
  const bytes = new Uint8Array(text.length * 2)
  let length = 0
  for (const character of text) {
    const sequence = sequences.get(character)
    if (!sequence)
      throw unencodable(`the character ${describeCharacter(character.codePointAt(0) ?? 0)}`, encoding)
    for (const byte of sequence) bytes[length++] = byte
  }
  return bytes.slice(0, length)
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2))
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), littleEndian)
  return new Uint8Array(view.buffer)
}

/** The platform only decodes legacy encodings, so their one- and two-byte characters are found by trying. */
function byteSequences(encoding: string): Map<string, number[]> {
  const sequences = new Map<string, number[]>()
  const learn = (sequence: number[]): string | undefined => {
    const character = decodeStrictly(Uint8Array.from(sequence), encoding, true)
    if (character && !sequences.has(character)) sequences.set(character, sequence)
    return character
  }
  for (let first = 0; first < 256; first++) {
    const needsMore = learn([first]) === ''
    for (let second = 0x40; needsMore && second < 256; second++) learn([first, second])
  }
  return sequences
}

function unencodable(what: string, encoding: string): VirXmlError {
  return new VirXmlError(
    'unencodable-text',
    `${what} cannot be written in ${encoding.toUpperCase()}; save the file as UTF-8 first`,
  )
}
