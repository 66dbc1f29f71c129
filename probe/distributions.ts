import { parseRelease } from '../schemas/releases.ts'

export interface Distribution {
  readonly name: string
  readonly libvirt: string
}

/** Each is the version of the libvirt0 package in that distribution's archive. */
export const distributions: readonly Distribution[] = [
  { name: 'Debian 11', libvirt: '7.0.0' },
  { name: 'Debian 12', libvirt: '9.0.0' },
  { name: 'Debian 13', libvirt: '11.3.0' },
  { name: 'Debian testing', libvirt: '12.8.0' },
]

export function shipsAtLeast({ libvirt }: Distribution, minimum: string): boolean {
  return (parseRelease(libvirt) ?? 0) >= (parseRelease(minimum) ?? 0)
}
