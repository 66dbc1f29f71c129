import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'

function isOfAnotherArchitecture(tpm: DeviceView<'tpm'>, { arch, isX86 }: Target): boolean {
  if (tpm.is('model', 'tpm-crb')) return !isX86
  if (tpm.is('model', 'tpm-tis')) return /^(ppc64|s390)/.test(arch)
  return !arch.startsWith('ppc64')
}

function needsVersionTwo(tpm: DeviceView<'tpm'>, target: Target): boolean {
  if (tpm.is('model', 'tpm-crb', 'tpm-spapr')) return true
  return target.isAtLeast('10.5.0') ? !target.isX86 : target.isAtLeast('7.1.0') && target.arch === 'aarch64'
}

export const tpmRules: readonly RuleSet[] = [
  rulesFor('domain/devices/tpm/backend', {
    read(backend) {
      const profile = backend.child('profile')
      if (profile && !profile.has('source') && !profile.has('name')) profile.drop("it needs a 'source'")
    },
    refusals: {
      'tpm-setting-of-version-two': {
        code: 'conflicting-settings',
        at: ['active_pcr_banks', 'profile'],
        when: "@version = '1.2' or not(@version) and $x86 and not(../@model = 'tpm-crb')",
        message: "{$setting} needs TPM 2.0; give <backend> version='2.0'",
      },
    },
  }),
  rulesFor('domain/devices/tpm', {
    driver: 'qemu',
    refusals: {
      'tpm-model': {
        code: 'unsupported-setting',
        at: '@model',
        when: isOfAnotherArchitecture,
        message: (tpm, { arch, board }) =>
          arch.startsWith('s390')
            ? 'QEMU has no TPM for s390 machines; remove <tpm>'
            : `QEMU has no '${tpm.get('model')}' TPM for ${arch}; use '${board.tpm}'`,
        replacement: (_, { arch, board }) => (arch.startsWith('s390') ? undefined : board.tpm),
      },
      'tpm-version': {
        code: 'unsupported-setting',
        at: 'backend/@version',
        when: (tpm, target) => valueAt(tpm, 'backend/@version') === '1.2' && needsVersionTwo(tpm, target),
        message: "a '{@model}' TPM on {$arch} cannot be of version 1.2; use version='2.0'",
        replacement: '2.0',
      },
      'tpm-spapr-default-version': {
        code: 'missing-setting',
        removed: '7.1.0',
        at: 'backend',
        when: "@model = 'tpm-spapr' and not(backend/@version)",
        message:
          "this libvirt assumes TPM 1.2, which a 'tpm-spapr' TPM cannot be; use an emulator with version='2.0'",
      },
      'tpm-proxy-backend': {
        code: 'conflicting-settings',
        since: '9.0.0',
        at: 'backend/@type',
        when: "@model = 'spapr-tpm-proxy' and backend/@type != 'passthrough'",
        message: "a TPM proxy passes the host's own TPM through; use a backend of type 'passthrough'",
      },
      'tpm-second': {
        code: 'duplicate-setting',
        distinct: '.',
        when: "@model != 'spapr-tpm-proxy'",
        message: 'a guest has one TPM, which is {$other}; remove this one',
      },
      'tpm-second-proxy': {
        code: 'duplicate-setting',
        distinct: '.',
        when: "@model = 'spapr-tpm-proxy'",
        message: 'a guest has one TPM proxy, which is {$other}; remove this one',
      },
    },
  }),
]
