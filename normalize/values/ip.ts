import ipaddr from 'ipaddr.js'

export type IpAddress = ipaddr.IPv4 | ipaddr.IPv6

const LONGEST_ADDRESS = 64

export function parseIp(text: string): IpAddress | undefined {
  return text.length <= LONGEST_ADDRESS && ipaddr.isValid(text) ? ipaddr.parse(text) : undefined
}

export function canonicalIp(text: string): string | undefined {
  const address = parseIp(text)
  return address instanceof ipaddr.IPv6 ? address.toRFC5952String() : address?.toString()
}
