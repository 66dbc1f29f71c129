import ipaddr from 'ipaddr.js'

export type IpAddress = ipaddr.IPv4 | ipaddr.IPv6

const LONGEST_ADDRESS = 64

export function parseIp(text: string): IpAddress | undefined {
  if (text.length > LONGEST_ADDRESS) return undefined
  // The library reads ::1.2.3.4 as ::ffff:1.2.3.4, which the C library does not.
  const spelt = /^::[\d.]+\.\d+$/.test(text) ? `0${text}` : text
  return ipaddr.isValid(spelt) ? ipaddr.parse(spelt) : undefined
}

export function familyOf(address: IpAddress | undefined): 'ipv4' | 'ipv6' | undefined {
  return address?.kind()
}

export function bitsOf(address: IpAddress): number {
  return address.kind() === 'ipv4' ? 32 : 128
}

export function numberOf(address: IpAddress): bigint {
  return address.toByteArray().reduce((value, byte) => (value << 8n) | BigInt(byte), 0n)
}

/** The prefix length that a mask stands for, if its bits are contiguous. */
export function prefixOfMask(text: string | undefined): number | undefined {
  return parseIp(text ?? '')?.prefixLengthFromSubnetMask() ?? undefined
}

/** As inet_ntop prints it, which ends an address that embeds an IPv4 one in dotted form. */
export function canonicalIp(text: string): string | undefined {
  const address = parseIp(text)
  if (!(address instanceof ipaddr.IPv6)) return address?.toString()
  const upper = numberOf(address) >> 32n
  const dotted = address.toByteArray().slice(12).join('.')
  if (upper === 0xffffn) return `::ffff:${dotted}`
  return upper === 0n && address.parts[6] !== 0 ? `::${dotted}` : address.toRFC5952String()
}
