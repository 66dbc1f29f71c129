import { fillAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'
import { isPowerOfTwo } from '../machine/amounts.ts'

/** The small stores that belong to a machine: <nvram> and <pstore>. */
export const platformStorageRules: readonly RuleSet[] = [
  rulesFor('domain/devices/nvram', {
    driver: 'qemu',
    refusals: {
      'nvram-device-board': {
        code: 'unsupported-setting',
        at: '.',
        when: "$board != 'pseries'",
        message:
          "only a pSeries machine has an <nvram> device; remove it, or move it to <os> if it is UEFI's",
      },
    },
  }),
  rulesFor('domain/devices/pstore', {
    refusals: {
      'pstore-size': {
        code: 'invalid-value',
        at: 'size',
        when: (store) => {
          const size = valueAt(store, 'size') ?? '0'
          return Number(size) < 4 || !isPowerOfTwo(BigInt(size))
        },
        message:
          'the size of <pstore> must be a power of two, and at least 4 KiB; use one such as 8 KiB or 64 KiB',
      },
    },
  }),
  rulesFor('domain/devices/pstore', {
    driver: 'generic',
    refusals: {
      'pstore-path': {
        code: 'missing-setting',
        at: '.',
        when: 'not(path)',
        message: 'only the QEMU driver picks a file for <pstore>; add <path>',
      },
    },
  }),
  rulesFor('domain/devices/pstore', {
    driver: 'qemu',
    defaults(store, { target: { host } }) {
      const name = valueAt(guestOf(store), 'name')
      if (host?.stateFolder && name) fillAt(store, 'path', `${host.stateFolder}/nvram/${name}_PSTORE.raw`)
    },
    refusals: {
      'pstore-below-one-record': {
        code: 'fails-to-start',
        at: 'size',
        when: 'size = 4',
        message: 'QEMU keeps records of 8 KiB in <pstore>, so 4 KiB is too small; use 8 KiB or more',
      },
    },
  }),
]
