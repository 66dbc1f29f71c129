import type { Socket } from 'node:net'
import { TLSSocket } from 'node:tls'

/** `*` stands for any text, as in libvirtd's tls_allowed_dn_list. */
function fits(subject: string, pattern: string): boolean {
  const [first = '', ...parts] = pattern.split('*')
  const last = parts.pop()
  if (last === undefined) return subject === first
  let done = first.length
  for (const part of parts) {
    const found = subject.indexOf(part, done)
    if (found < 0) return false
    done = found + part.length
  }
  return subject.startsWith(first) && subject.endsWith(last) && done <= subject.length - last.length
}

/** The fields in the certificate's order, joined by commas: `C=GB,O=Example,CN=ci`. */
function subjectOf(socket: Socket): string | undefined {
  return socket instanceof TLSSocket
    ? socket.getPeerX509Certificate()?.subject?.replaceAll('\n', ',')
    : undefined
}

export function subjectCheck(patterns: readonly string[]): (socket: Socket) => boolean {
  const verdicts = new WeakMap<Socket, boolean>()
  return (socket) => {
    let isAllowed = verdicts.get(socket)
    if (isAllowed === undefined) {
      const subject = subjectOf(socket)
      isAllowed = subject !== undefined && patterns.some((pattern) => fits(subject, pattern))
      verdicts.set(socket, isAllowed)
    }
    return isAllowed
  }
}
