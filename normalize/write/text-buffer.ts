import { NOT_ASCII } from '../../xml/character-codes.ts'
import { EQUALS, SINGLE_QUOTE, SPACE } from '../../xml/characters.ts'
import { escapeXml, needsEscape } from '../../xml/escape.ts'

const encoder = new TextEncoder()
const decoder = new TextDecoder()

/** A UTF-16 code unit takes at most three bytes of UTF-8. */
const MOST_BYTES_PER_UNIT = 3

/** Most documents fit, so they need no memory of their own. */
const shared = new Uint8Array(32_768)

/** Collects a text from many short pieces, which is quicker as bytes than as strings. Use only one at a time. */
export class TextBuffer {
  #bytes = shared
  /** In bytes. Setting it back takes back what was added since. */
  length = 0

  add(text: string): void {
    const bytes = this.#withRoomFor(text.length)
    const start = this.length
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code >= NOT_ASCII) {
        this.#encode(text)
        return
      }
      bytes[start + at] = code
    }
    this.length = start + text.length
  }

  /** Adds text or an attribute's value, with references for XML's special characters. */
  addEscaped(text: string): void {
    const bytes = this.#withRoomFor(text.length)
    const start = this.length
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code >= NOT_ASCII || needsEscape(code)) {
        this.#encode(escapeXml(text))
        return
      }
      bytes[start + at] = code
    }
    this.length = start + text.length
  }

  /** Adds ` name='value'`. The name is one of the grammar's, and so is ASCII. */
  addAttribute(name: string, value: string): void {
    const bytes = this.#withRoomFor(name.length + 3)
    let end = this.length
    bytes[end++] = SPACE
    for (let at = 0; at < name.length; at++) bytes[end++] = name.charCodeAt(at)
    bytes[end++] = EQUALS
    bytes[end++] = SINGLE_QUOTE
    this.length = end
    this.addEscaped(value)
    this.addCode(SINGLE_QUOTE)
  }

  /** Adds one ASCII character. */
  addCode(code: number): void {
    this.#withRoomFor(1)[this.length++] = code
  }

  addSpaces(count: number): void {
    const bytes = this.#withRoomFor(count)
    const end = this.length + count
    for (let at = this.length; at < end; at++) bytes[at] = SPACE
    this.length = end
  }

  toString(): string {
    return decoder.decode(this.#bytes.subarray(0, this.length))
  }

  #encode(text: string): void {
    const room = this.#withRoomFor(text.length * MOST_BYTES_PER_UNIT).subarray(this.length)
    this.length += encoder.encodeInto(text, room).written
  }

  #withRoomFor(count: number): Uint8Array {
    if (this.length + count > this.#bytes.length) this.#grow(count)
    return this.#bytes
  }

  #grow(count: number): void {
    const bytes = new Uint8Array((this.length + count) * 2)
    bytes.set(this.#bytes.subarray(0, this.length))
    this.#bytes = bytes
  }
}
