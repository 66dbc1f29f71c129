const TAB = 0x09
export const LINE_FEED = 0x0a
export const CARRIAGE_RETURN = 0x0d
export const SPACE = 0x20
export const EXCLAMATION_MARK = 0x21
export const DOUBLE_QUOTE = 0x22
export const AMPERSAND = 0x26
export const SINGLE_QUOTE = 0x27
export const SLASH = 0x2f
export const LESS_THAN = 0x3c
export const EQUALS = 0x3d
export const GREATER_THAN = 0x3e
export const QUESTION_MARK = 0x3f

const nameStartCharacters =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\uD800-\\uDB7F'
const nameCharacters = `${nameStartCharacters}\\uDC00-\\uDFFF\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040`
const name = new RegExp(`[${nameStartCharacters}][${nameCharacters}]*`, 'y')

const STARTS_NAME = 2
const CONTINUES_NAME = 1
const asciiRoles = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code)
  return /[:A-Z_a-z]/.test(character) ? STARTS_NAME : /[-.0-9]/.test(character) ? CONTINUES_NAME : 0
})

export function isSpace(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === LINE_FEED || code === TAB || code === CARRIAGE_RETURN)
}

export function isCharacter(code: number): boolean {
  if (code < SPACE) return isSpace(code)
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff)
}

/** The first offset from `start` on that is not white space. */
export function skipSpace(text: string, start: number): number {
  let end = start
  while (end < text.length && isSpace(text.charCodeAt(end))) end++
  return end
}

/** Where the white space that ends at `end` starts, but not before `floor`. */
export function skipSpaceBack(text: string, end: number, floor: number): number {
  let start = end
  while (start > floor && isSpace(text.charCodeAt(start - 1))) start--
  return start
}

/** The end of the name at `start`; `start` itself when there is none. */
export function skipName(text: string, start: number): number {
  let end = start
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end)
    if (code >= 0x61 && code <= 0x7a) continue
    if (code >= 128) {
      name.lastIndex = start
      return name.test(text) ? name.lastIndex : start
    }
    const role = asciiRoles[code]
    if (role === 0 || (role === CONTINUES_NAME && end === start)) break
  }
  return end
}

/** The same among character codes, for the ASCII part of a name. */
export function skipAsciiName(codes: Uint8Array, start: number): number {
  if (asciiRoles[codes[start] ?? 0] !== STARTS_NAME) return start
  let end = start + 1
  while (asciiRoles[codes[end] ?? 0] !== 0) end++
  return end
}

/** A character as a message shows it: by number when it cannot be seen. */
export function describeCharacter(code: number): string {
  const character = String.fromCodePoint(code)
  if (/[\p{C}\p{Z}]/u.test(character)) return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`
  return character === "'" ? `"'"` : `'${character}'`
}
