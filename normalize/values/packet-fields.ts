import { canonicalMac } from './addresses.ts'
import { bitsOf, canonicalIp, parseIp, prefixOfMask } from './ip.ts'
import { formatHex, parseUnsigned } from './numbers.ts'

type Reader = (text: string) => string | undefined

/** A number keeps its base, unless it has a name. */
function numberFrom(lowest: number, highest: number, names: Readonly<Record<string, number>> = {}): Reader {
  const entries = Object.entries(names)
  return (text) => {
    const isHex = text.startsWith('0x')
    const named = entries.find(([name]) => name.toLowerCase() === text.toLowerCase())
    const value = named?.[1] ?? Number(parseUnsigned(text, isHex ? 16 : 10) ?? -1)
    if (value < lowest || value > highest) return undefined
    return entries.find(([, code]) => code === value)?.[0] ?? (isHex ? formatHex(value, 1) : String(value))
  }
}

function prefixLength(text: string): string | undefined {
  if (/^\d{1,3}$/.test(text)) return Number(text) <= 128 ? String(Number(text)) : undefined
  const mask = parseIp(text)
  const length = prefixOfMask(text)
  return mask && length !== undefined && length <= bitsOf(mask) ? String(length) : undefined
}

function flagList(text: string, flags: readonly string[], all?: string): string | undefined {
  const given = text.toUpperCase().split(',')
  if (!given.every((flag) => ['', 'NONE', all, ...flags].includes(flag))) return undefined
  const set = flags.filter((flag) => given.includes(flag) || given.includes(all ?? flag))
  return all && set.length === flags.length ? all : set.join(',') || 'NONE'
}

function tcpFlags(text: string): string | undefined {
  const lists = text
    .split('/')
    .map((list) => flagList(list, ['SYN', 'ACK', 'URG', 'PSH', 'FIN', 'RST'], 'ALL'))
  return lists.length === 2 && !lists.includes(undefined) ? lists.join('/') : undefined
}

const ARP_OPERATIONS = [
  'Request',
  'Reply',
  'Request_Reverse',
  'Reply_Reverse',
  'DRARP_Request',
  'DRARP_Reply',
  'DRARP_Error',
  'InARP_Request',
]

const readers = new Map<string, Reader>([
  ['mac', canonicalMac],
  ['ip', canonicalIp],
  ['mask', prefixLength],
  ['tcp-flags', tcpFlags],
  ['states', (text) => flagList(text, ['NEW', 'ESTABLISHED', 'RELATED', 'INVALID'])],
  [
    'ethernet-protocol',
    numberFrom(0x600, 0xffff, { arp: 0x806, rarp: 0x8035, ipv4: 0x800, ipv6: 0x86dd, vlan: 0x8100 }),
  ],
  [
    'ip-protocol',
    numberFrom(0, 255, {
      icmp: 1,
      igmp: 2,
      tcp: 6,
      udp: 17,
      esp: 50,
      ah: 51,
      icmpv6: 58,
      sctp: 132,
      udplite: 136,
    }),
  ],
  [
    'arp-operation',
    numberFrom(0, 0xffff, {
      ...Object.fromEntries(ARP_OPERATIONS.map((name, index) => [name, index + 1])),
      ARP_NAK: 10,
    }),
  ],
])

/** How a traffic filter reads one kind of field: `mask`, or a number up to `65535`. Any of them takes a variable. */
export function packetFieldReader(field: string): Reader {
  const read = readers.get(field) ?? numberFrom(0, Number(field))
  return (text) => (text.startsWith('$') ? text.replaceAll(' ', '').replace('[@0]', '') : read(text))
}
