import { profile as debian11 } from './debian-11.ts'
import { profile as debian12 } from './debian-12.ts'
import { profile as debian13 } from './debian-13.ts'
import { profile as debian14 } from './debian-14.ts'

/** As JSON text, which costs nothing until a host is used. */
export const builtInProfiles: ReadonlyMap<string, string> = new Map([
  ['debian-11', debian11],
  ['debian-12', debian12],
  ['debian-13', debian13],
  ['debian-14', debian14],
])
