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

/** Text or an attribute value as libvirt prints it: both alike, with tabs and line ends left as they are. */
export function escapeXml(value: string): string {
  return /[&<>"']/.test(value) ? escapeAll(value, /[&<>"']/g) : value
}

/** Text as libvirt prints it inside <metadata>, which it leaves to libxml2. */
export function escapeMetadataText(value: string): string {
  return escapeAll(value, /[&<>\r]/g)
}

/** An attribute value as libvirt prints it inside <metadata>, between double quotes. */
export function escapeMetadataValue(value: string): string {
  return escapeAll(value, /[&<>"\t\n\r]/g)
}
