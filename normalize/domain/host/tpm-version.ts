import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'

/** An emulated TPM defaults to version 1.2, or to 2.0 for some models and, in later releases, architectures. */
const nameVersion: Step<'domain/devices/tpm'> = (tpm, { target }) => {
  const backend = tpm.child('backend')
  if (!backend?.is('type', 'emulator')) return
  // 7.0.0 picks the version before it gives POWER its model.
  const isModelWritten = tpm.setting('model')?.source !== undefined
  const needsTwo =
    (isModelWritten && tpm.is('model', 'tpm-crb', 'tpm-spapr')) ||
    (target.isAtLeast('7.1.0') && (target.arch.startsWith('ppc64') || target.board.name === 'arm-virt')) ||
    (target.isAtLeast('10.5.0') && !target.isX86)
  backend.fill('version', needsTwo ? '2.0' : '1.2')
}

export const tpmVersionRules: readonly RuleSet[] = [
  rulesFor('domain/devices/tpm', { driver: 'qemu', defaults: nameVersion }),
]
