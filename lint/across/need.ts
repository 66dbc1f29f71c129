import type { NodeView } from '../../normalize/model.ts'
import type { Named } from '../../validate/diagnose/mistake.ts'

/** What only a run over several files finds. `duplicate-mac` is found within one guest too, and is among the rules. */
export const clashCodes = {
  'duplicate-uuid': 'Two guests, networks or pools in the same run have one UUID',
  'duplicate-image': 'Two guests in the same run use one image, and one of them writes to it',
  'duplicate-host-device': 'Two guests in the same run are given one device of the host',
  'duplicate-port': 'Two guests in the same run listen on one fixed port',
  'duplicate-bridge': 'Two networks in the same run create one bridge',
  'overlapping-subnets': 'The subnets of two networks in the same run overlap',
  'duplicate-pool-path': 'Two pools in the same run have one folder',
} as const

export type ClashCode = keyof typeof clashCodes | 'duplicate-mac'

/** Something that a guest, network or pool needs for itself. */
export interface Need {
  readonly code: ClashCode
  /**
   * Two needs clash if the key of one starts with that of the other. So port 80 covers port 80 of one address, and
   * the bits of a subnet's prefix cover each subnet inside it.
   */
  readonly key: string
  /** For messages: 'TCP port 5901'. */
  readonly what: string
  /** Where the input asks for it; undefined if libvirt has chosen it. */
  readonly node: Named | undefined
  /** The element that contains every setting on which the need depends. */
  readonly scope: NodeView
}

/** A key from names, the most general first. Each ends in a character that XML cannot hold. */
export function keyOf(...names: string[]): string {
  let key = ''
  for (const name of names) key += `${name}\0`
  return key
}
