import { cautionCodes, lossCodes, refusalCodes, startCodes } from '../normalize/codes.ts'
import { validateCodes } from '../validate/codes.ts'
import { xmlCodes } from '../xml/codes.ts'
import { clashCodes } from './across/need.ts'
import { lintRules } from './rules.ts'

/** Every code that `lint` can report, with what it means. */
export const lintCodes: ReadonlyMap<string, string> = new Map([
  ...Object.entries({
    ...xmlCodes,
    ...refusalCodes,
    ...startCodes,
    ...cautionCodes,
    ...lossCodes,
    ...validateCodes,
    ...clashCodes,
  }),
  ...lintRules.map(({ code, summary }): [string, string] => [code, summary]),
  ['refused-by-qemu', "libvirt's QEMU driver refuses it, although its other drivers do not"],
  ['unknown-release', 'The target release is newer than virxml knows'],
])
