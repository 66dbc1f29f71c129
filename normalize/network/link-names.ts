import { quoted } from '../describe.ts'
import type { NodeView } from '../model.ts'
import type { Setting } from '../places.ts'
import { blame, type Offence } from '../rules/refusal.ts'
import { byteLength } from '../values/byte-length.ts'

const MOST_BYTES = 15

function faultOf(name: string, kind: 'new' | 'existing'): string | undefined {
  const bytes = byteLength(name)
  if (bytes > MOST_BYTES)
    return `${quoted(name)} has ${bytes} bytes, and the name of a Linux interface has at most ${MOST_BYTES}; use a shorter one`
  if (kind === 'existing') return undefined
  if (/[/:\s]/.test(name))
    return `the name of a Linux interface cannot hold '/', ':' or a space; change ${quoted(name)}`
  return /^(\.\.?|all|default|lo)$/.test(name)
    ? `Linux reserves ${quoted(name)}, so no new interface can have that name; use another`
    : undefined
}

/** An offence if Linux cannot have the network interface that a setting names, or libvirt cannot create it. */
export function badLinkName<P extends string, N extends string>(
  node: NodeView<P>,
  setting: Setting<P, N>,
  kind: 'new' | 'existing',
): Offence[] {
  const name = node.get<P, N>(setting)
  const message = name && faultOf(name, kind)
  return message ? [{ ...blame<P, N>(node, setting), message }] : []
}
