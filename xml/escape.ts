import { AMPERSAND, DOUBLE_QUOTE, GREATER_THAN, LESS_THAN, SINGLE_QUOTE } from './characters.ts'

const references = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ["'", '&apos;'],
])

function escapeAll(value: string, special: RegExp): string {
  return value.replace(special, (character) => references.get(character) ?? `&#${character.charCodeAt(0)};`)
}

export function needsEscape(code: number): boolean {
  if (code > GREATER_THAN) return false
  return (
    code === AMPERSAND ||
    code === LESS_THAN ||
    code === GREATER_THAN ||
    code === SINGLE_QUOTE ||
    code === DOUBLE_QUOTE
  )
}

/** Text or an attribute value as libvirt prints it: both alike, with tabs and line ends left as they are. */
export function escapeXml(value: string): string {
  // Values are short, and a loop is quicker than starting a regular expression.
  for (let at = 0; at < value.length; at++)
    if (needsEscape(value.charCodeAt(at))) return escapeAll(value, /[&<>"']/g)
  return value
}

/** Text as libvirt prints it inside <metadata>, which it leaves to libxml2. */
export function escapeMetadataText(value: string): string {
  return escapeAll(value, /[&<>\r]/g)
}

/** An attribute value as libvirt prints it inside <metadata>, between double quotes. */
export function escapeMetadataValue(value: string): string {
  return escapeAll(value, /[&<>"\t\n\r]/g)
}
