const references = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ["'", '&apos;'],
])

const special = /[&<>"']/

/** Text or an attribute value as libvirt prints it: both alike, with tabs and line ends left as they are. */
export function escapeXml(value: string): string {
  if (!special.test(value)) return value
  return value.replace(/[&<>"']/g, (character) => references.get(character) ?? character)
}
