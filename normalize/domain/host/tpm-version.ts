import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'

/** An emulated TPM is of version 1.2, unless its interface or its guest is too young for that. */
const nameVersion: Step<'domain/devices/tpm'> = (tpm, { target }) => {
  const backend = tpm.child('backend')
  if (!backend?.is('type', 'emulator') || !target.host) return
  const board = target.board.name
  const needsTwo =
    tpm.is('model', 'tpm-crb') ||
    (target.isAtLeast('7.1.0') && (tpm.is('model', 'tpm-spapr') || board === 'pseries')) ||
    (target.isAtLeast('7.1.0') && board === 'arm-virt') ||
    (target.isAtLeast('10.5.0') && !target.isX86)
  backend.fill('version', needsTwo ? '2.0' : '1.2')
}

export const tpmVersionRules: readonly RuleSet[] = [
  rulesFor('domain/devices/tpm', { driver: 'qemu', defaults: nameVersion }),
]
