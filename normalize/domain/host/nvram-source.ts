import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { readSource } from '../storage/source.ts'

const readNvramSource: Step<'domain/os/nvram'> = (nvram, context) => {
  if (nvram.setting('type')?.source) return readSource(nvram, context)
  nvram.child('source')?.drop("it is read only where <nvram> has a 'type'")
  nvram.dropSettingQuietly('type')
}

/** An NVRAM that is described like a disk's image, of which libvirt supports only a part. */
export const nvramSourceRules: readonly RuleSet[] = [
  rulesFor('domain/os/nvram', {
    read: readNvramSource,
    refusals: {
      'nvram-type-without-source': {
        code: 'missing-setting',
        asWritten: true,
        at: '@type',
        when: (nvram) => nvram.setting('type')?.source !== undefined && !nvram.child('source'),
        message: "an <nvram> with a 'type' names its store in a <source>; add one, or remove 'type'",
      },
    },
  }),
  rulesFor('domain/os/nvram', {
    driver: 'qemu',
    refusals: {
      'nvram-type': {
        code: 'unsupported-setting',
        at: '@type',
        when: "not(@type = ('file', 'block', 'network'))",
        message: "an NVRAM cannot be of type '{$value}'; use 'file', 'block' or 'network'",
      },
      'nvram-slices': {
        code: 'unsupported-setting',
        at: 'source/slices',
        when: (nvram, target) => !nvram.is('type', 'block') || !target.isAtLeast('11.4.0'),
        message: 'this NVRAM cannot be a slice of its store; remove <slices>',
      },
      'nvram-reservations': {
        code: 'unsupported-setting',
        at: 'source/reservations',
        message: 'an NVRAM takes no SCSI reservations; remove <reservations>',
      },
    },
  }),
]
