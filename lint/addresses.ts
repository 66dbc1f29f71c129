import { numberOf, parseIp } from '../normalize/values/ip.ts'

/** Whether a socket that is bound to this address listens on all: 0.0.0.0 or ::, however it is spelt. */
export function isEveryAddress(text: string | undefined): boolean {
  const address = text === undefined ? undefined : parseIp(text.replace(/^\[(.*)\]$/, '$1'))
  return address !== undefined && numberOf(address) === 0n
}
