import {
  AMPERSAND,
  DOUBLE_QUOTE,
  EQUALS,
  GREATER_THAN,
  isSpace,
  LESS_THAN,
  SINGLE_QUOTE,
  SLASH,
  SPACE,
  skipAsciiName,
} from './characters.ts'
import { LONGEST_COPY } from './intern.ts'
import { NO_ITEMS } from './no-items.ts'
import { nameAt } from './recent-names.ts'
import type { DraftAttribute, DraftElement, Scanner } from './scanner.ts'

/**
 * Reads the rest of a start tag that is written the usual way, with ASCII names and values that need no work.
 * For any other tag it changes nothing and returns undefined, and the careful reader takes over.
 */
export function readPlainAttributes(
  scanner: Scanner,
  parent: DraftElement,
): readonly DraftAttribute[] | undefined {
  const { text, codes } = scanner
  let attributes: DraftAttribute[] | undefined
  for (let end = scanner.position; ; ) {
    let start = end
    while (isSpace(codes[start] ?? 0)) start++
    const first = codes[start]
    if (first === GREATER_THAN || (first === SLASH && codes[start + 1] === GREATER_THAN)) {
      parent.selfClosing = first === SLASH
      scanner.position = start + (first === SLASH ? 2 : 1)
      return attributes ?? NO_ITEMS
    }
    const nameEnd = skipAsciiName(codes, start)
    if (start === end || nameEnd === start || codes[nameEnd] !== EQUALS) return undefined
    const quote = codes[nameEnd + 1]
    if (quote !== SINGLE_QUOTE && quote !== DOUBLE_QUOTE) return undefined
    const valueStart = nameEnd + 2
    let valueEnd = valueStart
    for (let code = codes[valueEnd] ?? 0; code !== quote; code = codes[++valueEnd] ?? 0)
      if (code <= LESS_THAN && (code < SPACE || code === AMPERSAND || code === LESS_THAN)) return undefined
    end = valueEnd + 1
    const name = nameAt(scanner, start, nameEnd)
    const attribute: DraftAttribute = {
      kind: 'attribute',
      parent,
      name,
      localName: name,
      namespace: '',
      value:
        valueEnd - valueStart > LONGEST_COPY
          ? text.slice(valueStart, valueEnd)
          : nameAt(scanner, valueStart, valueEnd),
      start,
      end,
      valueStart,
      valueEnd,
    }
    if (attributes) attributes.push(attribute)
    else attributes = [attribute]
  }
}
