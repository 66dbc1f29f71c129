/** Stands for every character outside ASCII. */
export const NOT_ASCII = 0x80

const encoder = new TextEncoder()
/** One buffer serves every parse, since parses never overlap and most documents fit in it. */
const shared = new Uint8Array(65_536)

/**
 * A byte for each UTF-16 unit of a text, and then a zero. V8 reads these several times as fast as it reads a string.
 * The result is valid until the next call. `bytes` is what the text was decoded from, if anything.
 */
export function characterCodes(text: string, bytes?: Uint8Array): Uint8Array {
  const { length } = text
  const codes = length < shared.length ? shared : new Uint8Array(length + 1)
  if (bytes?.length === length) codes.set(bytes)
  else {
    const { read, written } = encoder.encodeInto(text, codes)
    if (read !== length || written !== length)
      for (let at = 0; at < length; at++) codes[at] = Math.min(text.charCodeAt(at), NOT_ASCII)
  }
  codes[length] = 0
  return codes
}
