const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

// TextDecoder follows the web, which reads these as Windows code pages. XML does not.
const asciiLabel = /^(?:(?:us-)?ascii|ansi_x3\.4-1968)$/i
const isoLabel = /^(?:iso[-_]?8859|latin|l\d|iso-ir|csisolatin|cp819|ibm819)/i

/** The name by which an encoding's label is known here; undefined for one that cannot be read. */
export function canonicalEncoding(label: string): string | undefined {
  if (asciiLabel.test(label)) return 'us-ascii'
  try {
    const { encoding } = new TextDecoder(label.replace(/^latin-/i, 'latin'))
    if (!isoLabel.test(label)) return encoding
    return (
      { 'windows-1252': 'iso-8859-1', 'windows-1254': 'iso-8859-9', 'windows-874': 'iso-8859-11' }[
        encoding
      ] ?? encoding
    )
  } catch {
    return undefined
  }
}

/** Decodes; undefined means invalid bytes. `partial` allows them to end inside a character. */
export function decodeStrictly(bytes: Uint8Array, encoding: string, partial = false): string | undefined {
  try {
    if (encoding === 'utf-8' && !partial) return utf8.decode(bytes)
    if (encoding === 'us-ascii' && bytes.some((byte) => byte > 0x7f)) return undefined
    return decodeWith(new TextDecoder(encoding, { fatal: true, ignoreBOM: true }), bytes, encoding, partial)
  } catch {
    return undefined
  }
}

/** Decodes, with U+FFFD or a guess for invalid bytes. */
export function decodeLoosely(bytes: Uint8Array, encoding: string): string {
  return decodeWith(new TextDecoder(encoding, { ignoreBOM: true }), bytes, encoding, false)
}

function decodeWith(decoder: TextDecoder, bytes: Uint8Array, encoding: string, partial: boolean): string {
  // Without `stream`, some releases of Node read windows-1252 as ISO-8859-1.
  const text = decoder.decode(bytes, { stream: true }) + (partial ? '' : decoder.decode())
  if (!encoding.startsWith('iso-8859')) return text
  // One byte is one character here, and bytes 0x80 to 0x9F stand for themselves.
  return text.replace(/[^\p{ASCII}]/gu, (character, index: number) => {
    const byte = bytes[index] ?? 0
    return byte < 0xa0 ? String.fromCharCode(byte) : character
  })
}
