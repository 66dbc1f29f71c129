/** Stands for every character outside ASCII. */
export const NOT_ASCII = 0x80

/** Room for a final 0, and for reading four codes at once near the end. */
const PADDING = 4

const encoder = new TextEncoder()
/** One buffer serves every parse, since parses never overlap and most documents fit in it. */
const shared = new Uint8Array(65_536)

/**
 * A byte for each UTF-16 unit of a text, and then a zero. V8 reads these several times as fast as it reads a string.
 * The result is valid until the next call. `bytes` is what the text was decoded from, if anything.
 */
export function characterCodes(text: string, bytes?: Uint8Array): Uint8Array {
  const { length } = text
  const codes = length + PADDING <= shared.length ? shared : new Uint8Array(length + PADDING)
  if (bytes?.length === length) codes.set(bytes)
  else {
    const { read, written } = encoder.encodeInto(text, codes)
    if (read !== length || written !== length)
      for (let at = 0; at < length; at++) codes[at] = Math.min(text.charCodeAt(at), NOT_ASCII)
  }
  codes[length] = 0
  return codes
}

const sharedView = new DataView(shared.buffer)

export function viewOf(codes: Uint8Array): DataView {
  return codes === shared ? sharedView : new DataView(codes.buffer)
}

/** Whether two stretches of the codes are the same ASCII text. */
export function areSame(codes: Uint8Array, one: number, other: number, length: number): boolean {
  for (let at = 0; at < length; at++) {
    const code = codes[one + at] ?? 0
    if (code !== codes[other + at] || code >= NOT_ASCII) return false
  }
  return true
}
