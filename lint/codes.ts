import { cautionCodes, lossCodes, refusalCodes, startCodes } from '../normalize/codes.ts'
import { validateCodes } from '../validate/codes.ts'
import { xmlCodes } from '../xml/codes.ts'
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
  }),
  ...lintRules.map(({ code, summary }): [string, string] => [code, summary]),
  ['refused-by-qemu', "libvirt's QEMU driver refuses it, although its other drivers do not"],
  ['duplicate-uuid', 'Two guests in the same run have one UUID'],
  ['unknown-release', 'The target release is newer than virxml knows'],
])
