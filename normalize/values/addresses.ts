const FULL_MAC_LENGTH = 17

/** A MAC address is multicast if its first byte is odd. */
export const MULTICAST_MAC = /^[0-9a-fA-F]?[13579bdfBDF]:/

/** libvirt takes one or two digits a byte, in either case. */
export function canonicalMac(text: string): string | undefined {
  if (!/^[\da-f]{1,2}(:[\da-f]{1,2}){5}$/i.test(text)) return undefined
  const lower = text.toLowerCase()
  return lower.length === FULL_MAC_LENGTH ? lower : lower.replace(/\b[\da-f]\b/g, '0$&')
}

/** libvirt takes dashes and spaces between any two bytes. */
export function canonicalUuid(text: string): string | undefined {
  if (/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/.test(text)) return text
  const trimmed = text.trim()
  if (!/^([- ]*[\da-f]{2}){16}$/i.test(trimmed)) return undefined
  return trimmed
    .toLowerCase()
    .replace(/[- ]/g, '')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
